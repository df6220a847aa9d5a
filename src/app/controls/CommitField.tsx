import { useState, type ComponentProps } from 'react'

type Props = Omit<ComponentProps<'input'>, 'value'> & { value: string; onCommit: (text: string) => void }

/** A text field that reports when the user is done with it, and not at every keystroke. */
export function CommitField({ value, onCommit, ...props }: Props) {
  const [typed, setTyped] = useState<string>()
  function commit() {
    if (typed !== undefined && typed !== value) onCommit(typed)
    setTyped(undefined)
  }
  return (
    <input
      spellCheck={false}
      {...props}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
    />
  )
}
