connection: "shop"
include: "shop.view"

explore: +orders {
  # Change "regions" in context.json to "North". No query can lift this filter.
  access_filter: {
    field: customers.region
    user_attribute: regions
  }

  # A default: a query that names orders.status replaces it.
  always_filter: {
    filters: [orders.status: "-returned"]
  }
}

view: +customers {
  dimension: age_group {
    type: tier
    tiers: [30, 45, 60]
    style: integer
    sql: ${age} ;;
  }
}
