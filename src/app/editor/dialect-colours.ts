// Colours over the grammar's own: what the dialect does not know, its operators and its query language.
import { editor, Range } from 'monaco-editor/editor'
import { useStore } from '../state/store.ts'
import './dialect-colours.css'
import { askAbout } from './help-request.ts'

const pauseMs = 120
/** In a longer file, working out the colours would hold up the next run. */
const longestFile = 200_000

function colour(model: editor.ITextModel): void {
  let decorations: string[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  async function paint() {
    const version = model.getVersionId()
    const marks =
      model.getValueLength() > longestFile
        ? []
        : await askAbout(model, (remote, request) => remote.marks(request), true)
    if (!marks || model.isDisposed() || version !== model.getVersionId()) return
    decorations = model.deltaDecorations(
      decorations,
      marks.map(({ from, to, kind }) => ({
        range: Range.fromPositions(model.getPositionAt(from), model.getPositionAt(to)),
        options: {
          inlineClassName: `mark-${kind}`,
          stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
        },
      })),
    )
  }

  function schedule() {
    clearTimeout(timer)
    timer = setTimeout(paint, pauseMs)
  }

  // A result follows every edit and every change of dialect, and shows that the engine is free to answer.
  const stop = useStore.subscribe(
    ({ result }, before) => result !== before.result && model.isAttachedToEditor() && schedule(),
  )
  model.onDidChangeAttached(schedule)
  model.onWillDispose(() => {
    stop()
    clearTimeout(timer)
  })
  schedule()
}

export const registerDialectColours = (): void => void editor.onDidCreateModel(colour)
