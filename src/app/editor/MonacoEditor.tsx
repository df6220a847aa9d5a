import { Editor } from '@monaco-editor/react'
import { lazy, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react'
import type { Diagnostic } from '../../engine/base/diagnostics.ts'
import { Places } from '../../engine/base/span.ts'
import { Transient } from '../controls/Transient.tsx'
import { isEmbedded } from '../state/address.ts'
import { presentingScale } from '../state/presenting.ts'
import { editFile, paneOf, useStore } from '../state/store.ts'
import { languageOf } from './languages.ts'
import { useLinkedEditor } from './linked-editor.ts'
import { modelPath, rangeOf } from './models.ts'
import { monaco } from './monaco.ts'
import { applyOutsideChange } from './outside-change.ts'
import { reportPaste } from './pasting.ts'
import { plainTextOf, type Caret } from './plain-text.ts'
import './quick-fixes.ts'
import { useEditorSettings, wraps } from './settings.ts'

const VimBar = lazy(() => import('./VimBar.tsx'))

const options: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,

  // The textarea works with more screen readers and phone keyboards than the newer EditContext does.
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),

  lineDecorationsWidth: 0,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 8, bottom: 8 },
  renderFinalNewline: 'on',
  renderLineHighlightOnlyWhenFocus: true,
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: !isEmbedded,
    useShadows: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
  },
  tabSize: 2,
  wrappingIndent: 'indent',
}

const severities = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
}

const markerOf = (diagnostic: Diagnostic): monaco.editor.IMarkerData => ({
  ...rangeOf(diagnostic),
  severity: severities[diagnostic.severity],
  message: diagnostic.message,
  code: diagnostic.code,
})

/** Tab indents, so Escape and then Tab is the keyboard's way out. */
function escapable(editor: monaco.editor.IStandaloneCodeEditor): monaco.editor.IStandaloneCodeEditor {
  editor.onKeyDown(({ browserEvent: { key } }) => {
    if (key !== 'Tab' && key !== 'Shift') editor.updateOptions({ tabFocusMode: key === 'Escape' })
  })
  editor.onDidBlurEditorText(() => editor.updateOptions({ tabFocusMode: false }))
  return editor
}

interface Props {
  path: string
  text: string
  /** Called once the editor shows the text. Gives the caret to take over, if the user was typing. */
  onReady(): Caret | undefined
}

export default function MonacoEditor({ path, text, onReady }: Props) {
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>()
  const isCatchingUp = useRef(false)
  const uri = useStore(() => modelPath(path))
  const theme = useStore((state) => state.theme)
  const scale = useStore((state) => (state.presenting ? presentingScale : 1))
  const diagnostics = useStore((state) => state.result?.diagnostics)
  const assetProblems = useStore((state) => state.assetProblems)
  const target = useStore((state) => state.target)

  const { wrap, fontSize, vim } = useEditorSettings()

  // The file may change from outside, also while its model waits for its turn in the editor.
  useEffect(() => {
    if (!editor) return
    isCatchingUp.current = true
    applyOutsideChange(editor, text)
    isCatchingUp.current = false
  }, [editor, uri, text])

  useLinkedEditor(editor, path)

  useEffect(() => {
    const model = editor?.getModel()
    if (model)
      monaco.editor.setModelMarkers(
        model,
        'pipette',
        [...(diagnostics ?? []), ...(assetProblems ?? [])].filter(({ file }) => file === path).map(markerOf),
      )
  }, [editor, path, diagnostics, assetProblems])

  useEffect(() => {
    if (!editor || target?.file !== path) return
    editor.layout()
    if (target.selects) editor.setSelection(rangeOf(target))
    else editor.setPosition({ lineNumber: target.line, column: target.column })
    editor.revealRangeInCenterIfOutsideViewport(rangeOf(target))
    editor.focus()
    useStore.setState({ target: undefined })
  }, [editor, path, target])

  useEffect(() => {
    const watcher = editor?.onDidPaste(({ range }) =>
      reportPaste(path, editor.getModel()?.getValueInRange(range) ?? ''),
    )
    return () => watcher?.dispose()
  }, [editor, path])

  const takeOver = useEffectEvent(() => {
    const caret = editor && onReady()
    if (!caret) return
    const input = plainTextOf(text).value
    editor.setSelection(rangeOf(new Places().of({ input, begin: caret.start, end: caret.end })))
    editor.focus()
    editor.revealPosition(editor.getPosition()!)
  })
  useEffect(() => takeOver(), [editor])

  const isEmpty = text === ''
  const own = useMemo(
    () =>
      ({
        ...options,
        fontSize: fontSize * scale,
        lineHeight: Math.round((fontSize * 20) / 13) * scale,
        ariaLabel: path,
        placeholder: isEmpty && paneOf(path) === 'context' ? 'Variables, as JSON' : '',
        wordWrap: wraps(wrap, path) ? 'on' : 'off',
      }) as const,
    [path, isEmpty, scale, wrap, fontSize],
  )
  return (
    <>
      {' '}
      <Editor
        path={uri}
        language={languageOf(path)}
        defaultValue={text}
        theme={`pipette-${theme}`}
        options={own}
        loading={null}
        // Monaco declares its theme's colours for this class, and puts its menus beside the editor and not in it.
        className="monaco-component"
        keepCurrentModel
        onMount={(mounted) => setEditor(escapable(mounted))}
        onChange={(value) => isCatchingUp.current || editFile(path, value ?? '')}
      />
      {vim && editor && (
        <Transient>
          <VimBar editor={editor} />
        </Transient>
      )}
    </>
  )
}
