import type { Diagnostic } from '../../engine/base/diagnostics.ts'

export interface Grouped {
  /** The problems of this run. */
  own: Diagnostic[]
  /** The others, by file. Files with errors come first. */
  elsewhere: [file: string, problems: Diagnostic[]][]
}

const severities = ['error', 'warning', 'info']

/** `isOwn` says whether the run used a file. What stopped the run comes first, wherever it is. */
export function groupProblems(all: Diagnostic[], isOwn: (file: string) => boolean, stoppedBy?: Diagnostic): Grouped {
  const rank = (problem: Diagnostic) => (problem === stoppedBy ? -1 : severities.indexOf(problem.severity))
  const own: Diagnostic[] = []
  const byFile = new Map<string, Diagnostic[]>()
  for (const problem of all.toSorted((a, b) => rank(a) - rank(b))) {
    if (problem === stoppedBy || isOwn(problem.file)) own.push(problem)
    else byFile.set(problem.file, [...(byFile.get(problem.file) ?? []), problem])
  }
  return {
    own,
    elsewhere: [...byFile].toSorted(
      ([a, [first]], [b, [second]]) => rank(first!) - rank(second!) || a.localeCompare(b),
    ),
  }
}
