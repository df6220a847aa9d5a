import type { MadeUp } from '../../engine/result/result.ts'
import { changeSettings } from '../state/store.ts'
import { keepStandIns } from './keep.ts'
import { MadeUpMark } from './MadeUpMark.tsx'

/** Under an output that shows made-up data. */
export default function StandInBar({ madeUp }: { madeUp: MadeUp }) {
  const names = [...madeUp.variables, ...madeUp.tables, ...madeUp.partials].slice(0, 50).join(', ')
  return (
    <div className="stand-in-bar" data-commands="Made-up data" data-testid="stand-ins">
      <MadeUpMark label="Made-up data" />
      <span className="stand-in-names" title={names}>
        {names}
      </span>
      <button className="button small" title="Turn it into files that you can edit" onClick={keepStandIns}>
        Keep as files
      </button>
      <button className="button small" onClick={() => changeSettings({ standIns: false })}>
        Turn off
      </button>
    </div>
  )
}
