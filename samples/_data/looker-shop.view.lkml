# The shop's four tables, and an explore over them.

explore: orders {
  join: customers {
    sql_on: ${orders.customer_id} = ${customers.id} ;;
    relationship: many_to_one
  }
  join: items {
    sql_on: ${orders.id} = ${items.order_id} ;;
    relationship: one_to_many
  }
  join: products {
    sql_on: ${items.product_id} = ${products.id} ;;
    relationship: many_to_one
  }
}

view: orders {
  dimension: id { primary_key: yes type: number }
  dimension: customer_id { type: number hidden: yes }
  dimension: status { suggestions: ["open", "delivered", "returned"] }
  dimension: shipping { type: number value_format_name: gbp }
  dimension_group: created {
    type: time
    timeframes: [time, date, day_of_week, week, month, quarter, year]
    sql: ${TABLE}.created_at ;;
  }
  measure: count {
    type: count
    drill_fields: [id, created_date, customers.name, status, items.revenue]
  }
  measure: total_shipping {
    type: sum
    sql: ${shipping} ;;
    value_format_name: gbp
  }
}

view: customers {
  dimension: id { primary_key: yes type: number }
  dimension: name {}
  dimension: town {}
  dimension: region { drill_fields: [town] suggestions: ["North", "South"] }
  dimension: age { type: number }
  measure: count { type: count drill_fields: [name, town, orders.count] }
}

view: items {
  dimension: id { primary_key: yes type: number }
  dimension: order_id { type: number hidden: yes }
  dimension: product_id { type: number hidden: yes }
  dimension: quantity { type: number }
  measure: units { type: sum sql: ${quantity} ;; }
  measure: revenue {
    type: sum
    sql: ${quantity} * ${products.price} ;;
    value_format_name: gbp
    drill_fields: [products.name, units, revenue]
  }
  measure: profit {
    type: sum
    sql: ${quantity} * (${products.price} - ${products.cost}) ;;
    value_format_name: gbp
  }
}

view: products {
  dimension: id { primary_key: yes type: number }
  dimension: name {}
  dimension: category { drill_fields: [name] }
  dimension: price { type: number value_format_name: gbp }
  dimension: cost { type: number value_format_name: gbp }
}
