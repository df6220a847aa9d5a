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
      WHERE {% condition period %} finished_on {% endcondition %}
        AND {% condition shop %} branch {% endcondition %}
      GROUP BY customer ;;
  }

  filter: period {
    type: date
  }

  filter: shop {
    type: string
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
