import { isLesson, isLessonFile } from '../../engine/workspace/lesson.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { isEmbedded } from '../state/address.ts'
import { paneOf, type State } from '../state/store.ts'

interface Listing {
  files?: Workspace['files']
  isStudied?: boolean
  paths: string[]
  templateCount: number
}

let last: Listing = { paths: [], templateCount: 0 }

function listingOf({ workspace, study }: State): Listing {
  const [{ files }, isStudied] = [workspace, study !== undefined]
  if (files === last.files && isStudied === last.isStudied) return last
  // The lesson's pane stands for its solution, and for a learner its text and checks too.
  const isHidden = (path: string) => isLessonFile(path) && (isStudied || path.includes('/'))
  const paths = isLesson(workspace) ? Object.keys(files).filter((path) => !isHidden(path)) : Object.keys(files)
  const isSame = paths.length === last.paths.length && paths.every((path, index) => path === last.paths[index])
  const own = isSame ? last : { paths, templateCount: paths.filter((path) => paneOf(path) === 'template').length }
  return (last = { ...own, files, isStudied })
}

/** The files that the user can open. It is the same list for as long as the paths are, so typing redraws no list. */
export const listedPaths = (state: State): string[] => listingOf(state).paths

/** Whether there is a tree, and tabs only for open files. A lesson and an embed have little room for a tree. */
export const hasManyFiles = (state: State): boolean =>
  listingOf(state).templateCount > (state.study || isEmbedded ? 40 : 8)

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

/** With its closing slash, and empty at the top. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)
