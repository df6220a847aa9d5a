import { ChevronLeft, ChevronRight } from 'lucide-react'
import { useEffect, useMemo, useRef, type KeyboardEvent } from 'react'
import type { Recording } from '../../engine/stepping/recording.ts'
import { keyLabel } from '../commands/keys.ts'
import { useCommands } from '../commands/registry.ts'
import { counted } from '../controls/wording.ts'
import { notify } from '../state/store.ts'
import { breakpointsIn, clearBreakpoints, goToStep, useChoices } from './choices.ts'
import { moves, type Direction, type MoveName } from './moves.ts'
import { stepWithin } from './use-recording.ts'

interface Way {
  label: string
  /** Backward, then forward. */
  titles: [string, string]
  /** It works anywhere on the page, and goes backward with Alt. */
  key: string
  /** These work while the focus is in the tab. */
  ownKeys: [string, string]
}

const ways: Record<MoveName, Way> = {
  into: { label: 'Step', titles: ['Step back', 'Step forward'], key: 'F11', ownKeys: ['ArrowLeft', 'ArrowRight'] },
  over: {
    label: 'Over',
    titles: ['Step back over a partial', 'Step over a partial'],
    key: 'F10',
    ownKeys: ['ArrowUp', 'ArrowDown'],
  },
  out: {
    label: 'Out',
    titles: ['Step back out of the partial or loop', 'Step out of the partial or loop'],
    key: 'Shift+F11',
    ownKeys: ['Shift+ArrowUp', 'Shift+ArrowDown'],
  },
  pass: {
    label: 'Pass',
    titles: ['Previous pass of the loop', 'Next pass of the loop'],
    key: 'F7',
    ownKeys: ['[', ']'],
  },
  breakpoint: {
    label: 'Breakpoint',
    titles: ['Previous breakpoint', 'Next breakpoint'],
    key: 'F8',
    ownKeys: [',', '.'],
  },
}

/** A presenter's remote control sends these. */
const remoteKeys: Record<string, string> = { PageUp: 'ArrowLeft', PageDown: 'ArrowRight' }

const actions = (Object.keys(ways) as MoveName[]).flatMap((name) =>
  ([-1, 1] as Direction[]).map((direction, side) => {
    const { titles, key, ownKeys } = ways[name]
    return { name, direction, title: titles[side]!, key: side ? key : `Alt+${key}`, ownKey: ownKeys[side]! }
  }),
)

type Action = (typeof actions)[number]

function targetOf(recording: Recording, step: number, { name, direction }: Action): number | undefined {
  const { breakpoints } = useChoices.getState()
  return moves[name](recording, step, direction, (file, line) => breakpointsIn(breakpoints, file).includes(line))
}

function take(recording: Recording, action: Action): void {
  const target = targetOf(recording, stepWithin(recording, useChoices.getState().step), action)
  if (target !== undefined) return goToStep(target)
  if (action.name !== 'breakpoint') return
  const where = action.direction > 0 ? 'after' : 'before'
  notify({
    tone: 'info',
    text: `The run reaches no breakpoint ${where} this step. One stops only on a line that takes a step.`,
  })
}

/** For the whole tab. Outside the controls, up and down are left to scroll. */
export function stepByKey(recording: Recording, event: KeyboardEvent): void {
  const { key, shiftKey, altKey, ctrlKey, metaKey } = event
  const target = event.target as Element
  if (altKey || ctrlKey || metaKey || target.closest('select, [role=tablist]')) return
  if (/Arrow(Up|Down)/.test(key) && !target.closest('.step-controls')) return
  const pressed = remoteKeys[key] ?? (shiftKey && key.length > 1 ? `Shift+${key}` : key)
  const action = actions.find(({ ownKey }) => ownKey === pressed)
  if (!action) return
  event.preventDefault()
  take(recording, action)
}

interface Props {
  recording: Recording
  step: number
  /** What stopped the recording, and not the run itself. */
  stoppedBy?: string
}

export function StepControls({ recording, step, stoppedBy }: Props) {
  const breakpoints = useChoices((choices) => choices.breakpoints)
  const hasBreakpoints = Object.values(breakpoints).some((lines) => lines?.length)
  const canGo = useMemo(
    () =>
      actions.map(
        (action) => (action.name !== 'breakpoint' || hasBreakpoints) && targetOf(recording, step, action) !== undefined,
      ),
    // oxlint-disable-next-line react/exhaustive-deps -- `targetOf` reads the breakpoints from their store
    [recording, step, breakpoints, hasBreakpoints],
  )
  const count = recording.steps.length
  const slider = useRef<HTMLInputElement>(null)
  const wantsFocus = useChoices((choices) => choices.wantsFocus)

  // After a click on the tab too, but not while the arrow keys are going along the tabs.
  useEffect(() => {
    if (wantsFocus || document.activeElement?.matches('[data-slot=output] [role=tab]:not(:focus-visible)'))
      slider.current?.focus({ preventScroll: true })
    if (wantsFocus) useChoices.setState({ wantsFocus: false })
  }, [wantsFocus])

  useCommands([
    ...actions.map((action) => ({
      id: `steps.${action.name}.${action.direction}`,
      title: `Steps: ${action.title}`,
      key: action.key,
      repeats: true,
      run: () => take(recording, action),
    })),
    { id: 'steps.first', title: 'Steps: Go to the first step', run: () => goToStep(0) },
    { id: 'steps.last', title: 'Steps: Go to the last step', run: () => goToStep(count - 1) },
    { id: 'steps.clear', title: 'Steps: Remove all breakpoints', when: () => hasBreakpoints, run: clearBreakpoints },
  ])

  const button = (index: number) => {
    const action = actions[index]!
    const { name, title, key, ownKey, direction } = action
    const hint = name === 'breakpoint' && !hasBreakpoints ? '. Click left of a line number to set one.' : ''
    return (
      <button
        aria-label={title}
        title={`${title} (${keyLabel(ownKey)} or ${keyLabel(key)})${hint}`}
        // A disabled button would lose the focus, and with it the keys.
        aria-disabled={!canGo[index]}
        onClick={() => take(recording, action)}
      >
        {direction < 0 ? (
          <ChevronLeft />
        ) : (
          <>
            {name === 'breakpoint' && <i className="breakpoint-dot" />}
            <span>{ways[name].label}</span>
            <ChevronRight />
          </>
        )}
      </button>
    )
  }

  return (
    <div className="step-controls">
      <div className="step-moves">
        {actions.map(
          ({ name, direction }, index) =>
            direction < 0 && (
              <div key={name} className="step-move">
                {button(index)}
                {button(index + 1)}
              </div>
            ),
        )}
      </div>
      <label className="step-slider">
        <input
          ref={slider}
          type="range"
          aria-label="Step"
          aria-valuetext={`Step ${step + 1} of ${count}: ${recording.tags[recording.steps[step]!.tag]!.text.slice(0, 80)}`}
          min={1}
          max={count}
          value={step + 1}
          onChange={(event) => goToStep(event.target.valueAsNumber - 1)}
        />
        <span data-testid="step-count" style={{ minWidth: `${String(count).length * 2 + 3}ch` }}>
          {(step + 1).toLocaleString('en')} / {count.toLocaleString('en')}
        </span>
      </label>
      {recording.isCut && (
        <p className="warning">The run is long, so only its first {counted(count, 'step')} are recorded.</p>
      )}
      {stoppedBy && <p className="warning">The recording ends early. {stoppedBy}</p>}
    </div>
  )
}
