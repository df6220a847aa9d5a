import { Editor } from '@monaco-editor/react'
import { useEffect, useMemo, useState, type ReactNode } from 'react'
import type { Diagnostic, Place } from '../../engine/result.ts'
import { editFile, paneOf, useStore } from '../store.ts'
import { languageOf } from './languages.ts'
import { modelPath, monaco } from './monaco.ts'

const options: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,

  // The textarea works with more screen readers and phone keyboards than the newer EditContext does.
  editContext: false,
  fixedOverflowWidgets: true,
  folding: false,
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),
  fontSize: 13,
  lineHeight: 20,
  lineDecorationsWidth: 12,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 8, bottom: 8 },
  renderLineHighlightOnlyWhenFocus: true,
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  tabSize: 2,
  wrappingIndent: 'indent',
}

const severities = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
}

const rangeOf = ({ line, column, endLine, endColumn }: Place) => ({
  startLineNumber: line,
  startColumn: column,
  endLineNumber: endLine,
  endColumn,
})

const markerOf = (diagnostic: Diagnostic): monaco.editor.IMarkerData => ({
  ...rangeOf(diagnostic),
  severity: severities[diagnostic.severity],
  message: diagnostic.message,
  code: diagnostic.code,
})

export default function MonacoEditor({ path, text, standIn }: { path: string; text: string; standIn: ReactNode }) {
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>()
  const opening = useStore((state) => state.opening)
  const theme = useStore((state) => state.theme)
  const diagnostics = useStore((state) => state.result?.diagnostics)
  const target = useStore((state) => state.target)

  useEffect(() => {
    const model = editor?.getModel()
    if (model)
      monaco.editor.setModelMarkers(
        model,
        'pipette',
        (diagnostics ?? []).filter(({ file }) => file === path).map(markerOf),
      )
  }, [editor, path, diagnostics])

  useEffect(() => {
    if (!editor || target?.file !== path) return
    editor.layout()
    editor.setPosition({ lineNumber: target.line, column: target.column })
    editor.revealRangeInCenterIfOutsideViewport(rangeOf(target))
    editor.focus()
    useStore.setState({ target: undefined })
  }, [editor, path, target])

  const own = useMemo(
    () =>
      ({
        ...options,
        ariaLabel: path,
        placeholder: paneOf(path) === 'context' ? 'Variables, as JSON' : '',
        wordWrap: paneOf(path) === 'template' ? 'on' : 'off',
      }) as const,
    [path],
  )
  return (
    <Editor
      path={modelPath(opening, path)}
      language={languageOf(path)}
      value={text}
      theme={`pipette-${theme}`}
      options={own}
      loading={standIn}
      keepCurrentModel
      onMount={setEditor}
      onChange={(value) => editFile(path, value ?? '')}
    />
  )
}
