import { useRef, useState, type ComponentProps } from 'react'

type Props = Omit<ComponentProps<'input'>, 'value'> & {
  value: string
  onCommit: (text: string) => void
  /** Follows Enter, Escape or leaving the field, whether or not the text changed. */
  onDone?: () => void
}

/** A text field that reports when the user is done with it, and not at every keystroke. */
export function CommitField({ value, onCommit, onDone, ...props }: Props) {
  const [typed, setTyped] = useState<string>()
  // `onDone` may move the focus, and the blur then comes before the state has changed.
  const isPending = useRef(false)
  function finish(keep: boolean) {
    if (keep && isPending.current && typed !== undefined && typed !== value) onCommit(typed)
    isPending.current = false
    setTyped(undefined)
    onDone?.()
  }
  return (
    <input
      spellCheck={false}
      {...props}
      value={typed ?? value}
      onChange={(event) => {
        isPending.current = true
        setTyped(event.target.value)
      }}
      onBlur={() => finish(true)}
      onKeyDown={({ key }) => (key === 'Enter' || key === 'Escape') && finish(key === 'Enter')}
    />
  )
}
