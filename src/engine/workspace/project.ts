// A folder of files as a workspace, and back. The keys other than `files` are in pipette.json, or else inferred.
import { strToU8, zipSync } from 'fflate'
import { Fault } from '../base/fault.ts'
import { assetTypeOf } from './asset-types.ts'
import { catalog, dashboardExtensions, findDialect, guests, projectOf, sourceExtensions } from './catalog.ts'
import { courseFile, readCourse, type Course } from './course.ts'
import {
  contentOf,
  dataFormatOf,
  defaultEntry,
  extensionOf,
  fileBytes,
  fileText,
  isDataFile,
  settingsFile,
} from './files.ts'
import { withoutBaseFolder } from './layers.ts'
import { readPlainJson } from './plain-json.ts'
import { formatVersion, isObject, readWorkspace, type FileContent, type Workspace } from './schema.ts'
import { homeAmong, siteDialectOf, siteKindOf } from './site-folder.ts'
import { unzipWithin } from './unzip.ts'

export type FileList = [path: string, content: FileContent][]

const textExtensions = new Set([...sourceExtensions, ...dashboardExtensions, 'css', 'md', 'html', 'txt', 'svg'])

/** What an operating system, an editor or a package manager leaves in a folder. */
const isClutter = (path: string): boolean => /(^|\/)(\.|~\$|(__MACOSX|node_modules|Thumbs\.db)(\/|$))/.test(path)

export const isProjectFile = (path: string): boolean =>
  !isClutter(path) && (textExtensions.has(extensionOf(path)) || dataFormatOf(path) !== undefined)

/** A site's theme also has scripts, SCSS, bitmaps and fonts. */
export const isSiteFile = (path: string): boolean =>
  isProjectFile(path) || (!isClutter(path) && assetTypeOf(path) !== undefined)

/** Which files of a folder are worth reading. Only one that holds templates can be a site. */
export const wantedAmong = (paths: string[]): ((path: string) => boolean) =>
  paths.some((path) => extensionOf(path) === 'liquid') ? isSiteFile : isProjectFile

/** A path that would be unpacked outside its folder, or not at all, on some system. */
const isUnsafe = (path: string): boolean => /^\/|\/$|\/\/|[\\:*?"<>|\p{Cc}]/u.test(path) || path === settingsFile

/** Files that could not stand in a folder are kept inside pipette.json. */
export function zipWorkspace({ files, ...keys }: Workspace): Uint8Array {
  const isReadBack = findDialect(keys.dialect)?.site ? wantedAmong(Object.keys(files)) : isProjectFile
  const isPlain = (path: string) => isReadBack(path) && !isUnsafe(path)
  const inside = Object.entries(files).filter(([path]) => !isPlain(path))
  const manifest = { ...keys, ...(inside.length > 0 && { files: Object.fromEntries(inside) }) }
  return zipSync({
    [settingsFile]: strToU8(`${JSON.stringify(manifest, null, 2)}\n`),
    ...Object.fromEntries(
      Object.keys(files)
        .filter(isPlain)
        .map((path) => [path, fileBytes(path, files[path]!)]),
    ),
  })
}

const plainPath = (path: string): string => path.replaceAll('\\', '/').replace(/^\.\//, '')

export function unzipProject(name: string, bytes: Uint8Array): FileList {
  const paths: string[] = []
  // The first pass only lists the names.
  unzipWithin(name, bytes, 120, (path) => (paths.push(path), false))
  const isWanted = wantedAmong(paths)
  const unpacked = unzipWithin(name, bytes, 120, (path) => isWanted(plainPath(path)))
  return Object.entries(unpacked).map(([path, own]) => [plainPath(path), contentOf(path, own)])
}

/** The folder that holds everything, with its slash, unless a platform gives it a meaning. */
export function outerFolderOf(paths: string[]): string | undefined {
  const folder = /^(?!(data|snippets|layouts|templates|views)\/)[^/]+\//.exec(paths[0] ?? '')?.[0]
  return folder && paths.every((path) => path.startsWith(folder)) ? folder : undefined
}

function withoutOuterFolders(files: FileList): [title: string | undefined, files: FileList] {
  const folder = outerFolderOf(files.map(([path]) => path))
  if (!folder) return [undefined, files]
  const [inner, rest] = withoutOuterFolders(files.map(([path, content]) => [path.slice(folder.length), content]))
  return [inner ?? folder.slice(0, -1), rest]
}

/** The platform in whose own language some of the files are written. */
export const projectDialectOf = (files: FileList): string | undefined =>
  catalog.find(({ project }) => files.some(([path]) => extensionOf(path) === project?.extension))?.id

/** The platform that has most of the files' tags. `usual` wins a tie. */
function dialectOf(files: FileList, usual: string): string {
  const own = projectDialectOf(files) ?? siteDialectOf(files.map(([path]) => path))
  if (own) return own
  const templates = files.filter(([path]) => extensionOf(path) === 'liquid')
  const tags = new Set(
    templates.flatMap(([path, content]) => fileText(path, content).match(/(?<=\{%-?\s{0,9})\w+/g) ?? []),
  )
  function score(id: string): number {
    const { ownTags = [], ownFolders = [] } = findDialect(id) ?? {}
    const folders = ownFolders.filter((folder) => templates.some(([path]) => path.startsWith(folder)))
    return ownTags.filter((tag) => tags.has(tag)).length + folders.length
  }
  const others = catalog.filter(({ project }) => !project).map(({ id }) => id)
  return others.reduce((best, id) => (score(id) > score(best) ? id : best), projectOf(usual) ? 'liquid' : usual)
}

function entryAmong(paths: string[]): string | undefined {
  const templates = paths.filter((path) => /\.(liquid|html)$/i.test(path))
  const rank = (path: string) =>
    (/(^|\/)(_|(layouts?|snippets|partials|sections|blocks|solution)[/.])/.test(path) ? 100 : 0) +
    (/(^|\/)(template|index|home|main)\./.test(path) ? 0 : 10) +
    path.split('/').length
  return templates.toSorted((a, b) => rank(a) - rank(b))[0]
}

/** A theme's JSON is its settings and texts, so only the other kinds of data are taken for tables wherever they are. */
function withTablesInDataFolder(files: FileList, own: RegExp | undefined): FileList {
  const taken = new Set(files.map(([path]) => path))
  return files.map(([path, content]) => {
    const moved = `data/${path.slice(path.lastIndexOf('/') + 1)}`
    const isTable =
      dataFormatOf(path) && dataFormatOf(path) !== 'json' && !isDataFile(path) && !path.startsWith('solution/')
    return isTable && !own?.test(withoutBaseFolder(path)) && !taken.has(moved) && taken.add(moved)
      ? [moved, content]
      : [path, content]
  })
}

export const isTemplateProject = (files: FileList): boolean =>
  files.some(
    ([path]) => [...sourceExtensions, 'html'].includes(extensionOf(path)) || path.split('/').at(-1) === settingsFile,
  )

export const isCourseFolder = (files: FileList): boolean =>
  withoutOuterFolders(files)[1].some(
    ([path, content]) => path === courseFile && fileText(path, content).includes('"lessons"'),
  )

export function courseOfFolder(name: string, given: FileList): Course {
  const [, files] = withoutOuterFolders(given)
  const lessonIn = (folder: string) =>
    workspaceOf(
      folder,
      files.filter(([path]) => path.startsWith(`${folder}/`)),
      'liquid',
    )
  return readPlainJson(`${name}/${courseFile}`, fileText(...files.find(([path]) => path === courseFile)!), (value) =>
    readCourse(value, (item) => (typeof item === 'string' ? lessonIn(item) : readWorkspace(item))),
  )
}

interface FolderOptions {
  /** Turns them on for a site's theme. */
  routes?: boolean
  /** Holds whatever signs the files show. */
  dialect?: string
}

/** `usualDialect` is for templates that show no sign of their platform. */
export function workspaceOf(
  name: string,
  given: FileList,
  usualDialect: string,
  options: FolderOptions = {},
): Workspace {
  if (!isTemplateProject(given))
    throw new Fault(`${name} holds no .${sourceExtensions.join(' or .')} file.`, { code: 'workspace' })
  const [title = name.replace(/\.zip$/i, ''), all] = withoutOuterFolders(given)
  const files = all.filter(([path]) => path !== settingsFile)
  const manifest = all.find(([path]) => path === settingsFile)
  if (manifest) {
    return readPlainJson(`${name}/${settingsFile}`, fileText(...manifest), (value) => {
      const { files: inside, ...keys } = isObject(value) ? value : {}
      const kept = findDialect(String(keys.dialect))?.site ? files : files.filter(([path]) => isProjectFile(path))
      const merged = { ...Object.fromEntries(kept), ...(isObject(inside) && inside) }
      return readWorkspace({ version: formatVersion, dialect: 'liquid', ...keys, files: merged })
    })
  }
  const paths = files.map(([path]) => path)
  const guest = guests.find(({ signs }) => paths.some((path) => signs?.test(path)))
  const { routes, dialect = guest?.host ?? dialectOf(files, usualDialect) } = options
  const own = projectOf(dialect)?.entry
  const site = siteKindOf(dialect, paths)
  const entry = own ? undefined : (homeAmong(site, paths) ?? entryAmong(paths))
  const kept = files.filter(([path]) => (site ? !site.ignored?.test(path) : isProjectFile(path)))
  return {
    version: formatVersion,
    dialect,
    title,
    ...(entry && entry !== defaultEntry && { entry }),
    ...(site && routes && { settings: { routes } }),
    ...(guest?.host === dialect && { settings: { writtenFor: guest.id } }),
    files: { ...(own && { [own]: '{}\n' }), ...Object.fromEntries(withTablesInDataFolder(kept, site?.own)) },
  }
}
