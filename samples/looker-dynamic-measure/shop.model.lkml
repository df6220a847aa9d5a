connection: "shop"
include: "shop.view"

view: +items {
  # An unquoted parameter's value is bare, so Liquid compares it as it is.
  parameter: metric {
    type: unquoted
    default_value: "revenue"
    allowed_value: { label: "Revenue" value: "revenue" }
    allowed_value: { label: "Profit" value: "profit" }
    allowed_value: { label: "Units sold" value: "units" }
  }

  measure: chosen {
    type: number
    label_from_parameter: metric
    value_format_name: decimal_0
    sql:
      {% case metric._parameter_value %}
        {% when "profit" %} ${profit}
        {% when "units" %} ${units}
        {% else %} ${revenue}
      {% endcase %} ;;
    # A format cannot hold Liquid, so the currency sign is added here.
    html: {% unless metric._parameter_value == "units" %}£{% endunless %}{{ rendered_value }} ;;
  }
}
