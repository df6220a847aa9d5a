// A block ships with constants that whoever installs it must fill in, such as "Your dataset name" or nothing at all.

const isWords = (value: string): boolean => /^(|<[\w -]+>|[\w-]+( [\w-]+)+)$/.test(value)

/**
 * Whether a constant's value cannot be the part of a table's name that it stands for. `key` is the parameter's, and
 * `before` and `after` are the text around the constant.
 */
export function isPlaceholderInTableName(value: string, key: string, before: string, after: string): boolean {
  if (after.startsWith('`')) return value === '' && /`([^`\n]*\.)?$/.test(before.slice(-300))
  if (!key.startsWith('sql') || !isWords(value)) return false
  if (key === 'sql_table_name' && /^\s*([\w-]+\.)*$/.test(before)) return /^(\.|\s*$)/.test(after)
  return after.startsWith('.') && /\b(from|join)\s+([\w-]+\.)*$/i.test(before.slice(-300))
}
