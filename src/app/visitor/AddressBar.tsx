import { Clock, RotateCcw, StepForward } from 'lucide-react'
import { useMemo, useState, type ReactNode, type SubmitEvent } from 'react'
import { IconButton } from '../controls/IconButton.tsx'
import { contextInForce } from '../state/made-up.ts'
import { useStore } from '../state/store.ts'
import { ClockControls } from './ClockControls.tsx'
import { addressOf, enterAddress, nextRequest, resetVisitor } from './requests.ts'

/** `before` and `after` stand on either side of the address. */
export function AddressBar({ before, after }: { before?: ReactNode; after?: ReactNode }) {
  const context = useStore(contextInForce)
  const { url, method } = useMemo(() => addressOf(context), [context])
  const [typed, setTyped] = useState<string>()
  const keepsCookies = useStore(({ shown }) => !shown?.completed || shown.response !== undefined)
  const [showsClock, setShowsClock] = useState(false)

  function go(event: SubmitEvent) {
    event.preventDefault()
    enterAddress((typed ?? url).trim())
    setTyped(undefined)
  }

  return (
    <div className="address-bar" data-commands="Visitor">
      {before}
      <form onSubmit={go}>
        {method !== 'GET' && <span className="badge">{method}</span>}
        <input
          aria-label="Address"
          inputMode="url"
          autoCapitalize="off"
          spellCheck={false}
          value={typed ?? url}
          onChange={(event) => setTyped(event.target.value)}
          onBlur={() => setTyped(undefined)}
        />
      </form>
      {after}
      <button
        className="button"
        hidden={!keepsCookies || before !== undefined}
        aria-label="Next request"
        title="Request this address again, with the cookies from this response"
        onClick={nextRequest}
      >
        <StepForward /> <span className="wide-only">Next request</span>
      </button>
      <IconButton label="Move the clock" aria-expanded={showsClock} onClick={() => setShowsClock(!showsClock)}>
        <Clock />
      </IconButton>
      <IconButton label="Reset: start as a new visitor" hidden={!keepsCookies} onClick={resetVisitor}>
        <RotateCcw />
      </IconButton>
      {showsClock && <ClockControls />}
    </div>
  )
}
