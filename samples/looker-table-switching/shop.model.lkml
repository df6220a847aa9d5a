connection: "shop"

explore: traffic {}

view: traffic {
  # Add traffic.placed_date to the fields, or filter on it, and FROM changes.
  sql_table_name:
    {% if traffic.placed_date._in_query or traffic.placed_week._in_query %}
      orders_by_day
    {% else %}
      orders_by_month
    {% endif %} ;;

  dimension_group: placed {
    type: time
    timeframes: [date, week, month, quarter]
    datatype: date
    sql: ${TABLE}.period ;;
  }

  measure: orders {
    type: sum
    sql: ${TABLE}.orders ;;
  }

  measure: so_far {
    type: running_total
    sql: ${orders} ;;
  }
}
