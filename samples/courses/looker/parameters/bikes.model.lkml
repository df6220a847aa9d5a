connection: "bikes"

explore: repairs {}

view: repairs {
  parameter: metric {
    type: string
    default_value: "Money"
    allowed_value: { value: "Money" }
    allowed_value: { value: "Time" }
  }

  measure: chosen {
    type: number
    sql: 0 ;;
  }

  measure: revenue {
    type: sum
    sql: ${price} ;;
    value_format_name: gbp
  }

  measure: total_minutes {
    type: sum
    sql: ${minutes} ;;
  }

  measure: count {
    type: count
  }

  dimension: branch {
    type: string
    sql: ${TABLE}.branch ;;
  }

  dimension: service {
    type: string
    sql: ${TABLE}.service ;;
  }

  dimension: price {
    type: number
    sql: ${TABLE}.price ;;
  }

  dimension: minutes {
    type: number
    sql: ${TABLE}.minutes ;;
  }
}
