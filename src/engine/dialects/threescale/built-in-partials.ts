/** Stand-ins for the partials that every portal has. They take the same variables, and their markup is our own. */
export const builtInPartials: Record<string, string> = {
  field: `{% if field.hidden or field.read_only %}{% continue %}{% endif -%}
<div class="form-group {{ field.errors | error_class: 'has-error' }}">
  <label for="{{ field.html_id }}">{{ field.label }}{% if field.required %} *{% endif %}</label>
  {% if field.choices == present -%}
    <select id="{{ field.html_id }}" name="{{ field.input_name }}" class="form-control"><option></option>
      {%- for option in field.choices -%}
        <option value="{{ option.id }}"{% if option.id == field.value %} selected{% endif %}>{{ option }}</option>
      {%- endfor -%}
    </select>
  {%- else -%}
    <input id="{{ field.html_id }}" name="{{ field.input_name }}" value="{{ field }}" class="form-control">
  {%- endif %}
  {{ field.errors | inline_errors }}
</div>`,
  menu_item: `<li{% if url.active? %} class="active"{% endif %}>{{ title | default: url.title | link_to: url }}</li>`,
  'shared/pagination': `{% if pagination.pages > 1 %}<ul class="pagination">
  {%- for step in pagination.parts -%}
    <li>{% if step.is_link %}{{ step.title | link_to: step.url, rel: step.rel }}{% else %}<span>{{ step }}</span>{% endif %}</li>
  {%- endfor -%}
</ul>{% endif %}`,
}
