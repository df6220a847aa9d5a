connection: "bikes"

explore: repairs {
  join: parts {
    sql_on: ${repairs.id} = ${parts.repair_id} ;;
    relationship: one_to_many
  }
}

view: repairs {
  dimension: id {
    primary_key: yes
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
