// What the header, its dialogs and the settings can do. An embed has no header, and so only a few of them.
import gallery from 'virtual:gallery'
import { catalog, findDialect } from '../../engine/workspace/catalog.ts'
import { isLesson } from '../../engine/workspace/lesson.ts'
import { parseModes } from '../../engine/workspace/schema.ts'
import type { Command } from '../commands/registry.ts'
import { changeFontSize, changeEditorSettings, useEditorSettings } from '../editor/settings.ts'
import { takeFiles } from '../files/actions.ts'
import { pickFiles } from '../files/incoming.ts'
import { isEmbedded } from '../state/address.ts'
import { starterOf } from '../state/lesson-starter.ts'
import { togglePresenting } from '../state/presenting.ts'
import { chooseDialect } from '../state/starters.ts'
import { openAddress, openBlank } from '../state/storage/opening.ts'
import { changeSettings, changeTrust, currentWorkspace, openDialog, useStore } from '../state/store.ts'
import { toggleTheme } from '../state/theme.ts'

const command = (title: string, run: Command['run'], more?: Partial<Command>): Command => ({
  id: title,
  title,
  run,
  ...more,
})

const toggle = (title: string, isOn: boolean | undefined, set: (on: boolean) => void, more?: Partial<Command>) =>
  command(title, () => set(!isOn), { isOn: () => isOn === true, ...more })

function viewCommands(): Command[] {
  const { theme, presenting, trust } = useStore.getState()
  const { vim } = useEditorSettings.getState()
  return [
    toggle('View: Dark theme', theme === 'dark', toggleTheme),
    toggle('View: Present in large type', presenting, togglePresenting),
    command('View: Larger editor font', () => changeFontSize(1)),
    command('View: Smaller editor font', () => changeFontSize(-1)),
    command('View: Reset the editor font size', () => changeEditorSettings({ fontSize: undefined })),
    toggle('Settings: Vim keys', vim, (on) => changeEditorSettings({ vim: on })),
    toggle('Output: Load remote images, styles and fonts', trust.remote, (remote) => changeTrust({ remote })),
    toggle('Output: Run scripts', trust.scripts, (scripts) => changeTrust({ scripts })),
  ]
}

function openingCommands(): Command[] {
  const workspace = currentWorkspace()
  const exportZip = async () => (await import('../share/download-zip.ts')).downloadZip(starterOf(workspace))
  const turnIntoLesson = async () => (await import('../lessons/authoring.ts')).turnIntoLesson()
  return [
    command('Open: Try your own template', () => openDialog({ kind: 'start' })),
    command('Open: Samples', () => openDialog({ kind: 'gallery' })),
    command('Open: Lessons', () => openDialog({ kind: 'gallery', only: 'courses' })),
    command('Open: Your work', () => openDialog({ kind: 'gallery', only: 'own' })),
    command('Open: Files or a zip', () => takeFiles(pickFiles())),
    command('Open: A folder', () => takeFiles(pickFiles({ folder: true }))),
    command('Open: A blank workspace', () => openBlank(workspace.dialect)),
    command('Workspace: Export as a zip', exportZip),
    command('Workspace: Turn into a lesson', turnIntoLesson, { when: () => !isLesson(workspace) }),
    command('Workspace: Make a course', () => openDialog({ kind: 'course' })),
    ...gallery.samples.map(({ id, title, dialect }) =>
      command(`Sample: ${title} (${findDialect(dialect)?.name})`, () => openAddress({ sample: id })),
    ),
  ]
}

function settingCommands(): Command[] {
  const { dialect, settings = {} } = currentWorkspace()
  const { hasParseModes, site } = findDialect(dialect) ?? {}
  return [
    ...catalog.map(({ id, name }) => toggle(`Dialect: ${name}`, id === dialect, () => void chooseDialect(id))),
    ...(hasParseModes ? parseModes : []).map((parseMode) =>
      toggle(`Parse mode: ${parseMode}`, parseMode === (settings.parseMode ?? 'lax'), () =>
        changeSettings({ parseMode }),
      ),
    ),
    toggle('Settings: Make up missing variables and tables', settings.standIns, (standIns) =>
      changeSettings({ standIns }),
    ),
    toggle(
      'Settings: The address picks the template',
      settings.routes,
      (on) => changeSettings({ routes: on || undefined }),
      { when: () => site !== undefined },
    ),
  ]
}

export const pageCommands = (): Command[] =>
  isEmbedded ? viewCommands() : [...viewCommands(), ...openingCommands(), ...settingCommands()]
