declare module 'virtual:samples' {
  export const samples: Map<string, () => Promise<import('../engine/workspace/schema.ts').Workspace>>
  export const courses: Map<
    string,
    () => Promise<{ keys: string[]; course: import('../engine/workspace/course.ts').Course }>
  >
}

declare module 'virtual:gallery' {
  export interface Listing {
    dialect: string
    title: string
    description: string
  }
  const gallery: {
    samples: (Listing & { id: string })[]
    courses: { id: string; title: string; description: string; lessons: (Listing & { key: string; words: string })[] }[]
  }
  export default gallery
}

declare module 'monaco-editor/languages/definitions/*' {
  import type { languages } from 'monaco-editor/editor'

  export const conf: languages.LanguageConfiguration
  export const language: languages.IMonarchLanguage
}

declare module 'monaco-editor/editor/standalone/browser/standaloneServices' {
  export const StandaloneServices: { get<Service>(id: { type: Service }): Service }
}

declare module 'monaco-editor/platform/keybinding/common/keybinding' {
  export const IKeybindingService: {
    type: { lookupKeybinding(command: string): { getLabel(): string | null } | undefined }
  }
}
