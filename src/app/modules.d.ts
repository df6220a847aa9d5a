declare module 'virtual:samples' {
  const samples: {
    id: string
    dialect: string
    title: string
    description: string
    load(): Promise<import('../engine/workspace/schema.ts').Workspace>
  }[]
  export default samples
}

declare module 'monaco-editor/languages/definitions/*' {
  import type { languages } from 'monaco-editor/editor'

  export const conf: languages.LanguageConfiguration
  export const language: languages.IMonarchLanguage
}
