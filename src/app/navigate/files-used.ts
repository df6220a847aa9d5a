import { useMemo } from 'react'
import { useAnswer } from '../explain/inspector.ts'
import { inputOf } from '../state/engine.ts'
import { useStore } from '../state/store.ts'

/** The files that the output on show was made from. Nothing until the first answer has come. */
export function useFilesUsed(isWanted = true): ReadonlySet<string> | undefined {
  const shown = useStore((state) => state.shown)
  const opening = useStore((state) => state.opening)
  const { answer } = useAnswer(shown, isWanted ? `${opening}` : undefined, (inspector) =>
    inspector.filesUsed(inputOf(shown!).dialect),
  )
  // The same answer to a later run gives the same set.
  const key = answer && JSON.stringify(answer)
  return useMemo(() => (key === undefined ? undefined : new Set(JSON.parse(key) as string[])), [key])
}
