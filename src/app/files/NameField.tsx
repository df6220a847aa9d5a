import { useRef } from 'react'

interface Props {
  label: string
  initial: string
  refusalOf(typed: string): string | undefined
  /** Without a name if it was given up or stayed as it was. `isLeaving` says that the focus has gone elsewhere. */
  onDone(typed: string | undefined, isLeaving: boolean): void
  /** Enter takes the initial name too, as for a new file. */
  isNew?: boolean
}

function focusStem(input: HTMLInputElement | null): void {
  input?.focus()
  input?.setSelectionRange(0, input.value.includes('.') ? input.value.lastIndexOf('.') : input.value.length)
}

/** A file's name as it is typed. Enter keeps the field open while the name is refused. */
export function NameField({ label, initial, refusalOf, onDone, isNew }: Props) {
  const isDone = useRef(false)
  function finish(input: HTMLInputElement, isLeaving: boolean) {
    const typed = input.value.trim()
    const isGiven = typed !== '' && (typed !== initial || (isNew && !isLeaving))
    const refusal = isGiven ? refusalOf(typed) : undefined
    if (refusal && !isLeaving) {
      input.setCustomValidity(refusal)
      input.reportValidity()
    } else if (!isDone.current) {
      isDone.current = true
      onDone(isGiven && !refusal ? typed : undefined, isLeaving)
    }
  }
  return (
    <input
      ref={focusStem}
      className="file-name"
      aria-label={label}
      autoCapitalize="off"
      spellCheck={false}
      defaultValue={initial}
      onClick={(event) => event.stopPropagation()}
      onContextMenu={(event) => event.stopPropagation()}
      onInput={(event) => event.currentTarget.setCustomValidity('')}
      onBlur={(event) => finish(event.target, true)}
      onKeyDown={(event) => {
        if ((event.key !== 'Enter' && event.key !== 'Escape') || event.nativeEvent.isComposing) return
        event.preventDefault()
        if (event.key === 'Escape') event.currentTarget.value = ''
        finish(event.currentTarget, false)
      }}
    />
  )
}
