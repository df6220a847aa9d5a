// Which parameters each kind of block takes. Many matter only to a real Looker; they are listed so that a project opens.
import { didYouMean, sentences, type Finding } from '../../../base/diagnostics.ts'
import { lookmlFinding, type Block, type Parameter } from './syntax.ts'

const names = (...lists: string[]): Set<string> => new Set(lists.join(' ').split(/\s+/))

const anyField = `alias description group_item_label group_label hidden label required_access_grants required_fields
  synonyms tags type view_label convert_tz datatype can_filter suggestable suggestions suggest_dimension suggest_explore
  suggest_persist_for full_suggestions bypass_suggest_restrictions case_sensitive`
const shownField = `action drill_fields html label_from_parameter link order_by_field sql value_format value_format_name
  allow_fill fanout_on skip_drill_filter map_layer_name alpha_sort`

const known = new Map(
  Object.entries({
    file: names(`access_grant case_sensitive connection datagroup explore fiscal_month_offset include label map_layer
      named_value_format persist_for persist_with test view week_start_day application constant project_name
      local_dependency remote_dependency localization_settings new_lookml_runtime visualization override_constant`),
    view: names(`derived_table dimension dimension_group drill_fields extends extension fields_hidden_by_default filter
      final label measure parameter required_access_grants set sql_table_name suggestions view_label description hidden`),
    explore: names(`access_filter access_filter_fields aggregate_table always_filter always_join cancel_grouping_fields
      case_sensitive conditionally_filter description extends extension fields final from group_label hidden join label
      persist_for persist_with query required_access_grants sql_always_having sql_always_where sql_preamble
      sql_table_name symmetric_aggregates tags view_label view_name`),
    join: names(`fields foreign_key from outer_only relationship required_access_grants required_joins sql
      sql_foreign_key sql_on sql_table_name sql_where type view_label`),
    dimension: names(
      anyField,
      shownField,
      `bins case end_location_field expression primary_key sql_end sql_latitude sql_longitude sql_start start_location_field
      string_datatype style tiers units default_value`,
    ),
    dimension_group: names(anyField, shownField, 'intervals primary_key sql_end sql_start timeframes'),
    measure: names(
      anyField,
      shownField,
      `allow_approximate_optimization approximate approximate_threshold based_on based_on_time case custom_calendar_period
      direction filters kind
      list_field percentile period precision sql_distinct_key value_to_date`,
    ),
    filter: names(anyField, 'default_value sql'),
    parameter: names(anyField, 'allowed_value default_value'),
    derived_table: names(`cluster_keys create_process datagroup_trigger distribution distribution_style explore_source
      increment_key increment_offset indexes interval_trigger materialized_view partition_keys persist_for persist_with
      publish_as_db_view sortkeys sql sql_create sql_trigger_value table_compression table_format`),
    explore_source: names(`bind_all_filters bind_filters column derived_column dev_filters expression_custom_filter
      filters limit sort sorts timezone`),
    set: names('fields'),
    link: names('icon_url label url'),
    allowed_value: names('label value'),
    always_filter: names('filters'),
    conditionally_filter: names('filters unless'),
    access_grant: names('user_attribute allowed_values'),
    test: names('explore_source assert'),
    assert: names('expression'),
    access_filter: names('field user_attribute'),
  }),
)

/** A raw value that lacks its `;;` runs on to the next one, and takes the fields between with it. */
const swallowedField = /\b(?:dimension|dimension_group|measure|filter|parameter|join): *\w+ *\{(?![{%])/

export function checkParameters(body: Parameter[], findings: Finding[], holder?: Block): void {
  const allowed = known.get(holder?.key ?? 'file')
  if (!allowed) return
  for (const parameter of body) {
    if (!allowed.has(parameter.key)) {
      const where = holder ? `${holder.key}${holder.name && ` "${holder.name}"`}` : 'this file'
      const message = `Unknown or unexpected parameter "${parameter.key}" in ${where}.`
      findings.push(lookmlFinding('error', sentences(message, didYouMean(parameter.key, allowed)), parameter.span))
    } else if (parameter.kind === 'block') checkParameters(parameter.body, findings, parameter)
    else if (parameter.kind === 'scalar' && parameter.key.startsWith('sql')) {
      const swallowed = swallowedField.exec(parameter.value.text)?.[0]
      const message = `This ${parameter.key} runs on over "${swallowed}". End it with ";;".`
      if (swallowed) findings.push(lookmlFinding('warning', message, parameter.span))
    }
  }
}
