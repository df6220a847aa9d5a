connection: "bikes"

explore: repairs {
  sql_always_where:
    {% if _user_attributes['role'] == 'owner' %}
      1 = 1
    {% else %}
      ${repairs.branch} = {{ _user_attributes['branch'] | sql_quote }}
    {% endif %} ;;
}

view: repairs {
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

  measure: count {
    type: count
  }

  measure: revenue {
    type: sum
    sql: ${price} ;;
    value_format_name: gbp
  }
}
