connection: "bikes"

explore: repairs {
  join: parts {
    # This matches no part at all.
    sql_on: 1 = 0 ;;
    relationship: one_to_one
  }
}

view: repairs {
  dimension: id {
    type: number
    sql: ${TABLE}.id ;;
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

  measure: count {
    type: count
  }

  measure: revenue {
    type: sum
    sql: ${price} ;;
    value_format_name: gbp
  }
}

view: parts {
  dimension: id {
    primary_key: yes
    type: number
    sql: ${TABLE}.id ;;
  }

  dimension: repair_id {
    type: number
    sql: ${TABLE}.repair_id ;;
  }

  dimension: name {
    type: string
    sql: ${TABLE}.name ;;
  }

  dimension: cost {
    type: number
    sql: ${TABLE}.cost ;;
  }

  measure: total_cost {
    type: sum
    sql: ${cost} ;;
    value_format_name: gbp
  }
}
