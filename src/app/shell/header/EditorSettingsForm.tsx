import { changeEditorSettings, useEditorSettings } from '../../editor/settings.ts'
import { fontSizes, wrapChoices, type EditorSettings } from '../../editor/stored-settings.ts'
import './editor-settings.css'

export function EditorSettingsForm() {
  const { wrap, fontSize, vim } = useEditorSettings()
  return (
    <fieldset className="editor-settings">
      <legend>
        Editor <span className="hint">in this browser</span>
      </legend>
      <label>
        Wrap long lines
        <select
          value={wrap}
          onChange={(event) => changeEditorSettings({ wrap: event.target.value as EditorSettings['wrap'] })}
        >
          {Object.entries(wrapChoices).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label>
        Font size
        <select value={fontSize} onChange={(event) => changeEditorSettings({ fontSize: Number(event.target.value) })}>
          {fontSizes.map((size) => (
            <option key={size} value={size}>
              {size} px
            </option>
          ))}
        </select>
      </label>
      <label className="check">
        <input
          type="checkbox"
          checked={vim}
          onChange={(event) => changeEditorSettings({ vim: event.target.checked })}
        />
        Vim keys
      </label>
    </fieldset>
  )
}
