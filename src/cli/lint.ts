import { statSync } from 'node:fs'
import { join } from 'node:path'
import { lintWorkspace } from '../engine/lint.ts'
import { catalog } from '../engine/workspace/catalog.ts'
import { contextFile, extensionOf, settingsFile } from '../engine/workspace/files.ts'
import { isSiteFile, outerFolderOf } from '../engine/workspace/project.ts'
import { readWorkspace } from '../engine/workspace/schema.ts'
import { diskPaths } from './disk-paths.ts'
import { listFiles } from './disk.ts'
import { lintReport, type LintFormat } from './lint-report.ts'
import { loadPath, type LoadOptions } from './load.ts'

/** A lone file in a project's language is no Liquid template. */
const dialectOfFile = (path: string): string | undefined =>
  catalog.find(({ project }) => [project?.extension, project?.dashboardExtension].includes(extensionOf(path)))?.id

/** What a repository has beside its theme or project: notes anywhere, and the settings of tools at the top. */
const isBesideWork = (path: string): boolean =>
  !isSiteFile(path) ||
  /\.(md|txt)$/i.test(path) ||
  (/^[^/]+\.(json|js|png|svg)$/.test(path) && ![settingsFile, contextFile].includes(path))

/** A theme or project in a folder of a repository names its files from that folder. */
function folderOfWork(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path
  const inner = outerFolderOf(listFiles(path).filter((file) => !isBesideWork(file)))
  return inner ? folderOfWork(join(path, inner)) : path
}

/** Returns the exit code, which is 1 if any problem is an error. */
export async function lint(given: string, options: LoadOptions, format: LintFormat): Promise<number> {
  const path = options.entry === undefined ? folderOfWork(given) : given
  const workspace = readWorkspace(loadPath(path, { ...options, dialect: options.dialect ?? dialectOfFile(path) }))
  const pathOf = diskPaths(path, options.over)
  const problems = (await lintWorkspace(workspace)).map((problem) => ({ ...problem, path: pathOf(problem.file) }))
  console.log(lintReport(problems, workspace, format))
  return Number(problems.some(({ severity }) => severity === 'error'))
}
