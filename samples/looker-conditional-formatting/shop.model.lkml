connection: "shop"
include: "shop.view"

view: +items {
  parameter: target_margin {
    description: "In percent."
    type: number
    default_value: "50"
  }

  measure: margin {
    type: number
    sql: ${profit} / NULLIF(${revenue}, 0) ;;
    value_format_name: percent_0
    # To Liquid a number parameter is text, until "plus" makes it a number.
    # Looker's sanitiser keeps only some tags and styles: try adding onclick or
    # position.
    html:
      {% assign target = target_margin._parameter_value | plus: 0 %}
      {% assign percent = value | times: 100 | round %}
      {% if percent >= target %}{% assign colour = "#2f7d4f" %}{% else %}{% assign colour = "#b4442f" %}{% endif %}
      <div style="width: 160px; background: #e8e6e1">
        <div style="width: {{ percent }}%; background: {{ colour }}; color: white; padding: 0 4px">{{ rendered_value }}</div>
      </div> ;;
  }
}

view: +products {
  dimension: name {
    link: {
      label: "Who bought {{ value }}?"
      url: "/explore/shop/orders?fields=customers.name,items.units&f[products.name]={{ filterable_value | url_encode }}"
    }
  }
}
