export const paneNames = {
  lesson: 'Lesson',
  template: 'Template',
  context: 'Context',
  data: 'Data',
  output: 'Output',
  sql: 'SQL',
  tree: 'Tree',
}

export type PaneId = keyof typeof paneNames
