connection: "shop"
include: "shop.view"

explore: +orders {
  join: ranking {
    sql_on: ${items.product_id} = ${ranking.product_id} ;;
    relationship: many_to_one
  }
}

view: ranking {
  # This is a query on the explore itself. It takes the same filters, so try
  # customers.region.
  derived_table: {
    explore_source: orders {
      column: product_id { field: products.id }
      column: revenue { field: items.revenue }
      derived_column: place { sql: ROW_NUMBER() OVER (ORDER BY revenue DESC) ;; }
      bind_all_filters: yes
    }
  }

  parameter: how_many { type: number default_value: "3" }

  dimension: product_id { primary_key: yes hidden: yes }

  dimension: place {
    type: number
    sql: LEAST(${TABLE}.place, {% parameter how_many %} + 1) ;;
    hidden: yes
  }

  dimension: product {
    sql: CASE WHEN ${place} <= {% parameter how_many %} THEN ${products.name} ELSE 'All others' END ;;
    order_by_field: place
  }

  measure: share {
    type: percent_of_total
    sql: ${items.revenue} ;;
    value_format: "0.0\%"
  }
}
