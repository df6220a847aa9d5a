connection: "bikes"

explore: repairs {}

view: repairs {
  dimension: service {
    type: string
    sql: ${TABLE}.service ;;
  }

  measure: revenue {
    type: sum
    sql: ${price} ;;
    value_format_name: gbp
  }

  measure: average_minutes {
    type: average
    sql: ${minutes} ;;
  }

  dimension: branch {
    type: string
    sql: ${TABLE}.branch ;;
  }

  dimension: price {
    type: number
    sql: ${TABLE}.price ;;
  }

  dimension: minutes {
    type: number
    sql: ${TABLE}.minutes ;;
  }

  measure: count {
    type: count
  }
}
