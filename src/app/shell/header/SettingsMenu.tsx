import { Search, Settings2 } from 'lucide-react'
import { findDialect } from '../../../engine/workspace/catalog.ts'
import { parseModes, type ParseMode } from '../../../engine/workspace/schema.ts'
import { keyLabel } from '../../commands/keys.ts'
import { CommitField } from '../../controls/CommitField.tsx'
import { Closing, Flyout } from '../../controls/Flyout.tsx'
import { IconButton } from '../../controls/IconButton.tsx'
import { openPalette } from '../../palette/palette-store.ts'
import { usePlatform } from '../../state/platform.ts'
import { changeSettings, changeWorkspace, useStore } from '../../state/store.ts'
import { ClockControls } from '../../visitor/ClockControls.tsx'
import { EditorSettingsForm } from './EditorSettingsForm.tsx'

export function ParseModePicker({ className }: { className?: string }) {
  const mode = useStore((state) => state.workspace.settings?.parseMode ?? 'lax')
  return (
    <select
      aria-label="Parse mode"
      className={className}
      value={mode}
      onChange={(event) => changeSettings({ parseMode: event.target.value as ParseMode })}
    >
      {parseModes.map((name) => (
        <option key={name} value={name}>
          {name} parsing
        </option>
      ))}
    </select>
  )
}

function SettingsForm() {
  const { Setting } = usePlatform()
  const { dialect, title, settings } = useStore((state) => state.workspace)
  return (
    <div className="form">
      <Closing>
        <button className="button" onClick={() => setTimeout(openPalette)}>
          <Search /> All commands <span className="hint wide-only">{keyLabel('F1')}</span>
        </button>
      </Closing>
      <label className="narrow-only">
        Title
        <input
          value={title ?? ''}
          placeholder="Untitled"
          onChange={(event) => changeWorkspace({ title: event.target.value })}
        />
      </label>
      {Setting && <Setting className="narrow-only" />}
      {findDialect(dialect)?.hasParseModes && <ParseModePicker className="narrow-only" />}
      {findDialect(dialect)?.site && (
        <label className="check">
          <input
            type="checkbox"
            checked={settings?.routes === true}
            onChange={(event) => changeSettings({ routes: event.target.checked || undefined })}
          />
          The address picks the template
        </label>
      )}
      <label className="check">
        <input
          type="checkbox"
          checked={settings?.standIns === true}
          onChange={(event) => changeSettings({ standIns: event.target.checked })}
        />
        Make up missing variables and tables
      </label>
      <label htmlFor="time-zone">
        Time zone
        <CommitField
          id="time-zone"
          list="time-zones"
          placeholder="UTC"
          value={settings?.timezone ?? ''}
          onCommit={(name) => changeSettings({ timezone: name.trim() || undefined })}
        />
      </label>
      <datalist id="time-zones">
        {Intl.supportedValuesOf('timeZone').map((zone) => (
          <option key={zone}>{zone}</option>
        ))}
      </datalist>
      <strong>Clock</strong>
      <ClockControls />
      <p className="hint">
        With a fixed clock, dates, ids and random picks are the same for everyone who opens the link.
      </p>
      <EditorSettingsForm />
    </div>
  )
}

export const SettingsMenu = () => (
  <Flyout
    label="Settings"
    trigger={
      <IconButton label="Settings" data-command="Settings: Open the settings">
        <Settings2 />
      </IconButton>
    }
  >
    <SettingsForm />
  </Flyout>
)
