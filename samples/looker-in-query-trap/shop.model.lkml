connection: "shop"
include: "shop.view"

view: +orders {
  # This looks as if it needs customers only when customers.town is in the
  # query. But Looker settles every ${} before it runs any Liquid: see the join,
  # and its reason in the query tree.
  dimension: trapped {
    sql:
      {% if customers.town._in_query %} ${customers.name}
      {% else %} 'Everyone'
      {% endif %} ;;
  }

  # Select this instead, and the join is gone. Looker does not follow a plain
  # column name, which is safe here because the branch is taken only when
  # customers is joined anyway.
  dimension: spared {
    sql:
      {% if customers.town._in_query %} customers.name
      {% else %} 'Everyone'
      {% endif %} ;;
  }

  # A second trap. To read status._value, Looker groups by status, so selecting
  # this splits the row.
  measure: labelled_count {
    type: count
    html: {{ rendered_value }} {{ status._value }} ;;
  }
}
