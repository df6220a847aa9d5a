// Makes a workspace from files on disk.

import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve, relative, sep } from 'node:path'
import { findDialect } from '../engine/workspace/catalog.ts'
import { courseFile, isCourse, readCourse, type Course, type Shared } from '../engine/workspace/course.ts'
import { dataPath } from '../engine/workspace/data-name.ts'
import { contextFile, defaultEntry, extensionOf, fileText, settingsFile } from '../engine/workspace/files.ts'
import { pipetteLink } from '../engine/workspace/link-forms.ts'
import { unpackLink } from '../engine/workspace/permalink.ts'
import { readPlainJson } from '../engine/workspace/plain-json.ts'
import {
  courseOfFolder,
  isCourseFolder,
  isProjectFile,
  wantedAmong,
  unzipProject,
  workspaceOf,
} from '../engine/workspace/project.ts'
import { archive } from '../engine/workspace/sample-archive.ts'
import { readShared, withSampleFiles } from '../engine/workspace/sample-files.ts'
import { formatVersion, isObject, readWorkspace, type Workspace } from '../engine/workspace/schema.ts'
import { layOver } from '../engine/workspace/site-folder.ts'
import { isWithin, plainDisk, readBytes, readContent, type Disk, isHidden } from './disk.ts'
import { withRequest } from './request.ts'

const blank = { version: formatVersion, dialect: 'liquid' } as const

const readJson = <Result>(path: string, interpret: (content: unknown) => Result, disk = plainDisk): Result =>
  readPlainJson(path, fileText(path, disk.read(path)), interpret)

/** A folder of files, with the other keys in pipette.json. Its `include` adds files shared with sibling folders. */
export function readFolder(folder: string, mayBeSite = false, disk = plainDisk): Workspace {
  const paths = disk.list(folder)
  const read = (content?: unknown) => {
    const { include = {}, files: inside, ...keys } = isObject(content) ? content : {}
    const isWanted = mayBeSite || findDialect(String(keys.dialect))?.site ? wantedAmong(paths) : isProjectFile
    const own = paths.filter((path) => path === keys.entry || (path !== settingsFile && isWanted(path)))
    const shared = Object.entries(include as object).map(([path, from]): [string, string] => {
      const source = resolve(folder, String(from))
      // What is served may be read by others, so it is never in a hidden folder.
      const isSecret =
        disk !== plainDisk &&
        relative(folder, source)
          .split(sep)
          .some((name) => name !== '..' && isHidden(name))
      if (isWithin(resolve(folder, '..'), source) && isProjectFile(basename(source)) && !isSecret) return [path, source]
      throw new Error(`"include" reaches only workspace files in sibling folders, and "${String(from)}" is not one.`)
    })
    const sources = [...own.map((path): [string, string] => [path, join(folder, path)]), ...shared]
    return readWorkspace({
      ...blank,
      ...keys,
      files: {
        ...Object.fromEntries(sources.map(([path, source]) => [path, disk.read(source)])),
        ...(isObject(inside) && inside),
      },
    })
  }
  return paths.includes(settingsFile) ? readJson(join(folder, settingsFile), read, disk) : read()
}

/** A template, with the partials beside it that it names in quotes, and those that they name. */
function readTemplate(path: string): Workspace {
  const [folder, name] = [dirname(path), basename(path)]
  const entry = name === contextFile ? defaultEntry : name
  const files = new Map([[entry, readContent(path)]])
  for (const [file, content] of files) {
    for (const [, partial] of fileText(file, content).matchAll(/\b(?:include|render|layout)\s+["']\/?([^"']+)["']/g)) {
      for (const candidate of [`${partial}.liquid`, `snippets/${partial}.liquid`, partial!]) {
        const source = join(folder, candidate)
        const isPartial = /\.(liquid|html)$/.test(candidate) && isWithin(folder, source) && existsSync(source)
        if (isPartial && !files.has(candidate)) files.set(candidate, readContent(source))
      }
    }
  }
  return { ...blank, ...(entry !== defaultEntry && { entry }), files: Object.fromEntries(files) }
}

/** A course's file, whose lessons are in it or are folders beside it. */
export const readCourseFile = (path: string): Course =>
  readJson(path, (value) =>
    readCourse(withSampleFiles(value, archive), (item) => {
      if (typeof item !== 'string') return readWorkspace(item)
      const folder = resolve(dirname(path), item)
      if (!isWithin(dirname(path), folder) || !existsSync(folder))
        throw new Error('there is no such folder in the course.')
      return readFolder(folder)
    }),
  )

const readValue = (value: unknown): Shared => readShared(withSampleFiles(value, archive))

export function readPath(path: string, dialect: string = blank.dialect): Shared {
  if (pipetteLink.test(path) && !existsSync(path)) return readValue(unpackLink(path))
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const course = join(path, courseFile)
    const workspaceSigns = [settingsFile, defaultEntry, findDialect(dialect)?.project?.entry]
    if (workspaceSigns.some((name) => name && existsSync(join(path, name))))
      return readFolder(path, findDialect(dialect)?.site !== undefined)
    if (existsSync(course)) return readCourseFile(course)
    const { files } = readFolder(path, true)
    return workspaceOf(
      basename(resolve(path)),
      Object.entries(files),
      findDialect(dialect)?.site ? dialect : blank.dialect,
    )
  }
  if (basename(path) === courseFile && readJson(path, isCourse)) return readCourseFile(path)
  if (basename(path) === settingsFile && !/"files"\s*:/.test(fileText(path, readContent(path))))
    return readFolder(dirname(path))
  if (extensionOf(path) === 'zip') {
    const files = unzipProject(path, readBytes(path))
    return isCourseFolder(files) ? courseOfFolder(path, files) : workspaceOf(basename(path), files, blank.dialect)
  }
  return extensionOf(path) === 'json' ? readJson(path, readValue) : readTemplate(path)
}

export interface LoadOptions {
  dialect?: string
  warehouse?: string
  context?: string
  data?: string[]
  over?: string
  url?: string
  entry?: string
  'stand-ins'?: boolean
}

/** Applies every option but `over`. */
export function withOptions(workspace: Workspace, extra: LoadOptions, disk: Disk = plainDisk): Workspace {
  const files = { ...workspace.files }
  if (extra.context !== undefined) files[contextFile] = disk.read(extra.context)
  for (const data of extra.data ?? []) {
    const content = disk.read(data)
    files[dataPath(basename(data), content)] = content
  }
  const chosen = {
    ...(extra['stand-ins'] && { standIns: true }),
    ...(extra.warehouse && { warehouse: extra.warehouse }),
  }
  const settings = Object.keys(chosen).length > 0 && { settings: { ...workspace.settings, ...chosen } }
  return withRequest({ ...workspace, dialect: extra.dialect ?? workspace.dialect, ...settings, files }, extra)
}

/** A workspace, with the options applied, or a course. */
export function loadPath(path: string, extra: LoadOptions): Shared {
  const base = extra.over === undefined ? undefined : readWorkspace(readPath(extra.over, extra.dialect))
  const own = readPath(path, extra.dialect ?? base?.dialect)
  return 'files' in own ? withOptions(base ? layOver(own, base) : own, extra) : own
}
