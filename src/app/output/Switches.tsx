import { findDialect } from '../../engine/workspace/catalog.ts'
import { useStore } from '../state/store.ts'
import { isSwitchedOn, setSwitch } from '../visitor/switches.ts'

/** The dialect's on/off settings, such as whether the visitor is logged in. */
export function Switches() {
  const switches = useStore((state) => findDialect(state.workspace.dialect)?.switches)
  const workspace = useStore((state) => switches && state.workspace)
  if (!switches || !workspace) return null
  return (
    <div className="switches" data-commands="Settings">
      {switches.map((own) => (
        <label key={own.setting} className="check">
          <input
            type="checkbox"
            checked={isSwitchedOn(workspace, own)}
            onChange={(event) => setSwitch(own, event.target.checked)}
          />
          {own.label}
        </label>
      ))}
    </div>
  )
}
