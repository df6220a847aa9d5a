// Puts the editor's actions into the page's one palette.
import { editor, KeyCode, KeyMod } from 'monaco-editor/editor'
import { StandaloneServices } from 'monaco-editor/editor/standalone/browser/standaloneServices'
import { IKeybindingService } from 'monaco-editor/platform/keybinding/common/keybinding'
import { keyLabel } from '../commands/keys.ts'
import { registerCommands, registerForPalette, runCommandNamed, type Command } from '../commands/registry.ts'
import { addAction } from './actions.ts'
import { fileOf } from './models.ts'
import { toggleWrap, useEditorSettings, wraps } from './settings.ts'

let lastFocused: editor.ICodeEditor | undefined

/** The editor that last had the focus, or if that is out of sight, the first one in sight. */
export function activeEditor(): editor.ICodeEditor | undefined {
  return [lastFocused, ...editor.getEditors()].find((one) => one?.getDomNode()?.offsetParent)
}

function activeFile(): string | undefined {
  const model = activeEditor()?.getModel()
  return model ? fileOf(model) : undefined
}

/** Monaco lists these apart from its actions. */
const coreActions = [
  { id: 'undo', label: 'Undo' },
  { id: 'redo', label: 'Redo' },
  { id: 'editor.action.selectAll', label: 'Select All' },
]

/** By id. These act on a widget that closes when the palette opens, or on something that no language here has. */
const unlisted =
  /(?<!show)Hover|resetSuggestSize|showContextMenu|MarkerRegions|ImportFold|refactor|sourceAction|autoFix|WithArgs|InFiles|gotoOffset/

function actionsOf(own: editor.ICodeEditor): Command[] {
  const keys = StandaloneServices.get(IKeybindingService)
  // An action that was added to one editor has its key under a longer id.
  const keyOf = (id: string) => keys.lookupKeybinding(id) ?? keys.lookupKeybinding(`${own.getId()}:${id}`)
  return [...own.getSupportedActions(), ...coreActions]
    .filter(({ id, label }) => label !== '' && !unlisted.test(id))
    .map(({ id, label }) => ({
      id,
      title: `Editor: ${label}`,
      editorKey: keyOf(id)
        ?.getLabel()
        ?.replace(/(Up|Down|Left|Right)Arrow/, (_, way) => keyLabel(`Arrow${way}`)),
      run() {
        own.focus()
        own.trigger('palette', id, undefined)
      },
    }))
}

export function registerEditorCommands(): void {
  // F8 and Alt+F8 go to breakpoints, so they must not go to problems while the Steps tab is closed.
  editor.addKeybindingRules([
    { keybinding: 0, command: '-editor.action.marker.next' },
    { keybinding: 0, command: '-editor.action.marker.nextInFiles' },
    { keybinding: KeyMod.Shift | KeyCode.F8, command: 'editor.action.marker.next' },
  ])
  editor.onDidCreateEditor((created) => created.onDidFocusEditorText(() => (lastFocused = created)))
  registerForPalette(() => {
    const own = activeEditor()
    return own ? actionsOf(own) : []
  })
  registerCommands([
    {
      id: 'editor.wrap',
      title: 'View: Wrap long lines',
      key: 'Alt+Z',
      when: () => activeFile() !== undefined,
      isOn: () => wraps(useEditorSettings.getState().wrap, activeFile() ?? ''),
      run: () => toggleWrap(activeFile()!),
    },
  ])
  addAction({
    id: 'palette.open',
    label: 'All Commands',
    keybindings: [KeyCode.F1],
    contextMenuGroupId: 'z_commands',
    run: () => runCommandNamed('palette.open'),
  })
}
