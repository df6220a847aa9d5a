import { useMemo } from 'react'
import { lineStartsOf } from '../../engine/base/span.ts'
import { fileText } from '../../engine/workspace/files.ts'
import { counted } from '../controls/wording.ts'
import { useStore } from '../state/store.ts'
import { Doubts } from './Doubts.tsx'
import { excerptOf, type Match } from './matches.ts'
import { MatchTree } from './MatchTree.tsx'
import { useNavigation } from './navigation.ts'

type Found = NonNullable<ReturnType<typeof useNavigation.getState>['references']>

function matchesOf({ places, files }: Found): Match[] {
  const texts = new Map(
    [...new Set(places.map(({ file }) => file))].map((file) => [file, fileText(file, files[file]!)]),
  )
  const starts = new Map([...texts].map(([file, text]) => [file, lineStartsOf(text)]))
  return places.map(({ isDefinition, ...place }) => {
    const { file, line, column, endLine, endColumn } = place
    const startOf = (own: number) => starts.get(file)![own - 1]!
    const excerpt = excerptOf(
      texts.get(file)!,
      startOf(line),
      startOf(line) + column - 1,
      startOf(endLine) + endColumn - 1,
    )
    return { ...place, ...excerpt, note: isDefinition ? 'defined' : undefined }
  })
}

export default function ReferencesView({ found }: { found: Found }) {
  const matches = useMemo(() => matchesOf(found), [found])
  const paths = useMemo(() => [...new Set(matches.map(({ file }) => file))], [matches])
  const isStale = useStore(({ workspace }) => paths.some((path) => workspace.files[path] !== found.files[path]))
  return (
    <>
      <output className="side-summary">
        The {found.kind} <code>{found.name}</code>: {counted(matches.length, 'place')} in{' '}
        {counted(paths.length, 'file')}
        {isStale && ', before your last edits'}
      </output>
      <MatchTree label="References" matches={matches} />
      <Doubts doubts={found.doubts} />
    </>
  )
}
