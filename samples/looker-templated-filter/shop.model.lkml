connection: "shop"
include: "shop.view"

explore: customers {
  fields: [ALL_FIELDS*, -customers.count]
  join: activity {
    sql_on: ${customers.id} = ${activity.customer_id} ;;
    relationship: one_to_one
  }
}

view: activity {
  # The condition tag turns "last 90 days" or "2026-03" into SQL. Clear the
  # filter and it is 1=1.
  derived_table: {
    sql:
      SELECT customer_id, COUNT(*) AS orders, MAX(created_at) AS latest
      FROM orders
      WHERE {% condition window %} created_at {% endcondition %}
      GROUP BY 1 ;;
  }

  filter: window { type: date }

  dimension: customer_id { primary_key: yes hidden: yes }

  dimension: orders {
    type: number
    sql: NVL(${TABLE}.orders, 0) ;;
  }

  # Written for a warehouse. The SQL pane shows how it is respelled for SQLite.
  dimension: days_since_last_order {
    type: number
    sql: DATEDIFF(day, ${TABLE}.latest, CURRENT_DATE) ;;
  }
}
