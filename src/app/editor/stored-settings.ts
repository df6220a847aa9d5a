export const wrapChoices = { templates: 'In templates', always: 'Everywhere', never: 'Nowhere' }

export const fontSizes = [10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 28]

export interface EditorSettings {
  wrap: keyof typeof wrapChoices
  /** In pixels. */
  fontSize: number
  vim: boolean
}

function objectIn(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text))
  } catch {
    return {}
  }
}

/** A setting that is missing or unreadable has its default. */
export function readEditorSettings(text = '{}'): EditorSettings {
  const { wrap, fontSize, vim } = objectIn(text)
  return {
    wrap: wrap === 'always' || wrap === 'never' ? wrap : 'templates',
    fontSize: fontSizes.find((size) => size === fontSize) ?? 13,
    vim: vim === true,
  }
}
