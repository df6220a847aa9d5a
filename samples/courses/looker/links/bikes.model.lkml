connection: "bikes"

explore: repairs {}

view: repairs {
  dimension: service {
    type: string
    sql: ${TABLE}.service ;;
    link: {
      label: "Guide"
      url: "https://handbook.example.test/search?q="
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
