connection: "bikes"

explore: regulars {}

view: regulars {
  derived_table: {
    sql:
      SELECT
        customer,
        COUNT(*) AS visits,
        SUM(price) AS spent
      FROM repairs
      GROUP BY customer ;;
  }

  filter: period {
    type: date
  }

  dimension: customer {
    type: string
    sql: ${TABLE}.customer ;;
  }

  dimension: visits {
    type: number
    sql: ${TABLE}.visits ;;
  }

  dimension: spent {
    type: number
    sql: ${TABLE}.spent ;;
    value_format_name: gbp
  }
}
