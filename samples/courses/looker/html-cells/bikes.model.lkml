connection: "bikes"

explore: repairs {}

view: repairs {
  measure: revenue {
    type: sum
    sql: ${price} ;;
    value_format_name: gbp
    html: {{ value }} ;;
  }

  dimension: service {
    type: string
    sql: ${TABLE}.service ;;
  }

  dimension: branch {
    type: string
    sql: ${TABLE}.branch ;;
  }

  dimension: price {
    type: number
    sql: ${TABLE}.price ;;
  }

  measure: count {
    type: count
  }
}
