/** The smallest project that shows a table: what a blank Looker workspace holds. */
export const files = {
  'shop.model.lkml': `connection: "shop"

explore: orders {}

view: orders {
  sql_table_name: orders ;;

  dimension: id {
    primary_key: yes
    type: number
  }

  dimension: status {
    html: {% if value == "late" %}<b>{{ value }}</b>{% else %}{{ value }}{% endif %} ;;
  }

  measure: revenue {
    type: sum
    sql: \${TABLE}.amount ;;
    value_format_name: usd
  }
}
`,
  'query.json': '{\n  "view": "orders",\n  "fields": ["orders.status", "orders.revenue"]\n}\n',
  'data/orders.csv': 'id,status,amount\n1,paid,120\n2,late,45.5\n3,paid,80\n',
}
