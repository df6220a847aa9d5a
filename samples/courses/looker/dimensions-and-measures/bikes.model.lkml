connection: "bikes"

explore: repairs {}

view: repairs {
  # 1. Read the column instead of this text.
  dimension: service {
    type: string
    sql: 'To do' ;;
  }

  # 2. Add up the prices instead of zeros.
  measure: revenue {
    type: sum
    sql: 0 ;;
    value_format_name: gbp
  }

  # 3. Add average_minutes here.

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
