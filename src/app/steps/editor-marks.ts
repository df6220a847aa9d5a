// What the Steps tab draws in the editor. Each function gives the one that takes its marks away again.
import type { Place } from '../../engine/base/span.ts'
import type { RunResult } from '../../engine/result/result.ts'
import type { LineCost } from '../../engine/stepping/recording.ts'
import { duration } from '../controls/wording.ts'
import { fileOf, rangeOf } from '../editor/models.ts'
import { monaco } from '../editor/monaco.ts'
import { inputOf } from '../state/engine.ts'
import { paneOf, useStore } from '../state/store.ts'
import { breakpointsIn, toggleBreakpoint, useChoices } from './choices.ts'
import './editor-marks.css'

type Editor = monaco.editor.ICodeEditor
type Mark = monaco.editor.IModelDeltaDecoration
type Undo = () => void

const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges

/** Does `work` in the editor of templates, and again whenever that shows another file or is made anew. */
function inEditor(work: (editor: Editor, file: string, model: monaco.editor.ITextModel) => Undo | undefined): Undo {
  const undos = new Map<Editor, Undo | undefined>()
  function redo(editor: Editor) {
    undos.get(editor)?.()
    const model = editor.getModel()
    const file = model && fileOf(model)
    undos.set(editor, file && paneOf(file) === 'template' ? work(editor, file, model) : undefined)
  }
  function watch(editor: Editor) {
    // Monaco does not allow marks to change while it is telling of the new file.
    watchers.push(editor.onDidChangeModel(() => queueMicrotask(() => watchers.length > 0 && redo(editor))))
    redo(editor)
  }
  const watchers = [monaco.editor.onDidCreateEditor(watch)]
  monaco.editor.getEditors().forEach(watch)
  return () => {
    watchers.splice(0).forEach((watcher) => watcher.dispose())
    undos.forEach((undo) => undo?.())
  }
}

/** Places hold only for the text that was run. Marks that are drawn move with later edits. */
const marking = (result: RunResult, marksOf: (file: string, model: monaco.editor.ITextModel) => Mark[]): Undo =>
  inEditor((_, file, model) => {
    if (inputOf(result).files[file] !== useStore.getState().workspace.files[file]) return undefined
    const ids = model.deltaDecorations([], marksOf(file, model))
    return () => void (model.isDisposed() || model.deltaDecorations(ids, []))
  })

export const lightStep = (place: Place, result: RunResult): Undo =>
  marking(result, (file) =>
    file === place.file ? [{ range: rangeOf(place), options: { className: 'step-lit', stickiness } }] : [],
  )

export function revealStep(place: Place): Undo {
  let frame = 0
  const stop = inEditor((editor, file) => {
    const reveal = () =>
      editor.revealRangeInCenterIfOutsideViewport(
        rangeOf({ ...place, endLine: place.line, endColumn: place.column }),
        monaco.editor.ScrollType.Immediate,
      )
    // A file that has just come up first gets its old scroll position back.
    if (file === place.file) frame = requestAnimationFrame(reveal)
    return undefined
  })
  return () => {
    cancelAnimationFrame(frame)
    stop()
  }
}

/** The editor wraps lines at a space, a comma or a full stop, and not at these look-alikes. */
const unbreakable = (text: string): string =>
  text.replaceAll(' ', '\u00a0').replaceAll(',', '\u201a').replaceAll('.', '\u2024')

export const showLineCosts = (lines: LineCost[], result: RunResult): Undo =>
  marking(result, (file, model) =>
    lines
      .filter((cost) => cost.file === file && cost.line <= model.getLineCount())
      .map(({ line, count, ms }) => {
        const column = model.getLineMaxColumn(line)
        const content = unbreakable(`  ${count.toLocaleString('en')}×${ms < 0.1 ? '' : ` ${duration(ms)}`}`)
        const after = { content, inlineClassName: 'line-cost', cursorStops: monaco.editor.InjectedTextCursorStops.Left }
        return { range: new monaco.Range(line, column, line, column), options: { after, showIfCollapsed: true } }
      }),
  )

export const showBreakpoints = (): Undo =>
  inEditor((editor, file, model) => {
    let ids: string[] = []
    let hovered: string[] = []
    const markOf = (line: number, glyphMarginClassName: string): Mark => ({
      range: new monaco.Range(line, 1, line, 2),
      options: { glyphMarginClassName, stickiness },
    })
    function draw() {
      if (watchers.length === 0) return
      const lines = breakpointsIn(useChoices.getState().breakpoints, file).filter(
        (line) => line <= model.getLineCount(),
      )
      ids = model.deltaDecorations(
        ids,
        lines.map((line) => markOf(line, 'breakpoint')),
      )
    }
    const gutterLine = ({ target }: monaco.editor.IEditorMouseEvent) =>
      target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN ? target.position.lineNumber : undefined
    function hover(line?: number) {
      const isFree = line && !breakpointsIn(useChoices.getState().breakpoints, file).includes(line)
      hovered = model.deltaDecorations(hovered, isFree ? [markOf(line, 'breakpoint offered')] : [])
    }

    editor.updateOptions({ glyphMargin: true })
    const stop = useChoices.subscribe(
      ({ breakpoints }, before) => breakpoints !== before.breakpoints && queueMicrotask(draw),
    )
    const watchers = [
      editor.onMouseMove((event) => hover(gutterLine(event))),
      editor.onMouseLeave(() => hover()),
      editor.onMouseDown((event) => {
        const line = gutterLine(event)
        if (line && event.event.leftButton) toggleBreakpoint(file, line)
        hover()
      }),
      model.onDidChangeContent(() => queueMicrotask(draw)),
    ]
    draw()
    return () => {
      stop()
      watchers.splice(0).forEach((watcher) => watcher.dispose())
      editor.updateOptions({ glyphMargin: false })
      if (!model.isDisposed()) model.deltaDecorations([...ids, ...hovered], [])
    }
  })

/** On the caret's line in the editor of templates. */
export function toggleBreakpointAtCaret(): void {
  inEditor((editor, file) => void toggleBreakpoint(file, editor.getPosition()?.lineNumber ?? 1))()
}
