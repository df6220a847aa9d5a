connection: "bikes"

explore: repairs {}

view: repairs {
  parameter: metric {
    type: string
    default_value: "Money"
    allowed_value: { value: "Money" }
    allowed_value: { value: "Time" }
    allowed_value: { value: "Jobs" }
  }

  measure: chosen {
    type: number
    label_from_parameter: metric
    sql:
      {% if metric._parameter_value == "'Time'" %}
        ${total_minutes}
      {% elsif metric._parameter_value == "'Jobs'" %}
        ${count}
      {% else %}
        ${revenue}
      {% endif %} ;;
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
