connection: "shop"
include: "shop.view"

view: +orders {
  # total_shipping has type: sum, so Looker takes each order once, by its
  # primary key. This hand-written SUM has no such guard. Take items.units out
  # of the query, and the two agree again.
  measure: unguarded_shipping {
    type: number
    sql: SUM(${shipping}) ;;
    value_format_name: gbp
  }
}
