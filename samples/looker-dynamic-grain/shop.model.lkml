connection: "shop"
include: "shop.view"

# "+orders" adds to the view in shop.view.lkml.
view: +orders {
  # Set this filter to Week or Quarter, and watch the SQL change.
  parameter: grain {
    type: string
    default_value: "Month"
    allowed_value: { value: "Week" }
    allowed_value: { value: "Month" }
    allowed_value: { value: "Quarter" }
  }

  # A string parameter's value comes with its SQL quotes, hence "'Week'".
  dimension: period {
    label_from_parameter: grain
    sql:
      {% if grain._parameter_value == "'Week'" %} ${created_week}
      {% elsif grain._parameter_value == "'Quarter'" %} ${created_quarter}
      {% else %} ${created_month}
      {% endif %} ;;
  }
}
