connection: "bikes"

explore: repairs {}

view: repairs {
  dimension: service {
    type: string
    sql: ${TABLE}.service ;;
    link: {
      label: "Guide to {{ value }}"
      url: "https://handbook.example.test/search?q={{ value | url_encode }}"
    }
  }

  dimension: branch {
    type: string
    sql: ${TABLE}.branch ;;
  }

  measure: count {
    type: count
  }
}
