// oxlint-disable jsx-a11y/prefer-tag-over-role -- No element is a list that a text field steers.
import fuzzysort from 'fuzzysort'
import { Dialog } from 'radix-ui'
import { useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import './picker.css'
import { revealed } from './revealed.ts'

export interface PickerItem {
  id: string
  /** What the search looks in. */
  label: string
  /** Follows the label, in grey. */
  detail?: ReactNode
  /** Stands at the end of the row. */
  hint?: ReactNode
}

interface Props<Item> {
  label: string
  placeholder: string
  /** In the order that they have before anything is typed. */
  items: Item[]
  mostListed?: number
  /** Called after `onClose`, once the focus is back where it was. */
  onPick(item: Item): void
  onClose(): void
}

const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }

function matchesOf<Item extends PickerItem>(
  items: Item[],
  search: string,
  mostListed: number,
): { item: Item; marked: ReactNode }[] {
  if (search.trim() === '') return items.slice(0, mostListed).map((item) => ({ item, marked: item.label }))
  const found = fuzzysort.go(search, items, { key: 'label', limit: mostListed, threshold: 0.2 })
  // Beside a good match, letters scattered over a long label are only noise.
  return found
    .filter(({ score }) => score >= found[0]!.score / 2)
    .map((match) => ({
      item: match.obj,
      marked: match.highlight((text, index) => <mark key={index}>{text}</mark>),
    }))
}

/** A dialog in which a few letters pick one of many items. */
export function Picker<Item extends PickerItem>({
  label,
  placeholder,
  items,
  mostListed = 300,
  onPick,
  onClose,
}: Props<Item>) {
  const [opener] = useState(() => document.activeElement as HTMLElement | null)
  const [search, setSearch] = useState('')
  const [wanted, setWanted] = useState(0)
  const matches = useMemo(() => matchesOf(items, search, mostListed), [items, search, mostListed])
  const active = Math.min(wanted, matches.length - 1)
  const picked = useRef<Item>(undefined)
  const listId = useId()

  function pick(item: Item) {
    picked.current = item
    onClose()
  }

  function press(event: KeyboardEvent) {
    const step = steps[event.key]
    if (event.nativeEvent.isComposing || (!step && event.key !== 'Enter') || matches.length === 0) return
    event.preventDefault()
    if (!step) pick(matches[active]!.item)
    else if (Math.abs(step) === 1) setWanted((active + step + matches.length) % matches.length)
    else setWanted(Math.max(0, active + step))
  }

  function finish(event: Event) {
    event.preventDefault()
    opener?.focus()
    if (picked.current) onPick(picked.current)
  }

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="picker-overlay" />
        <Dialog.Content className="picker" aria-describedby={undefined} onCloseAutoFocus={finish}>
          <Dialog.Title hidden>{label}</Dialog.Title>
          <input
            role="combobox"
            aria-label={label}
            aria-autocomplete="list"
            aria-expanded={matches.length > 0}
            aria-controls={listId}
            aria-activedescendant={matches.length > 0 ? `${listId}-${active}` : undefined}
            placeholder={placeholder}
            autoCapitalize="off"
            autoComplete="off"
            spellCheck={false}
            value={search}
            onChange={(event) => (setSearch(event.target.value), setWanted(0))}
            onKeyDown={press}
          />
          <div id={listId} role="listbox" aria-label={label} hidden={matches.length === 0}>
            {matches.map(({ item, marked }, index) => (
              <button
                key={item.id}
                id={`${listId}-${index}`}
                ref={index === active ? revealed : undefined}
                role="option"
                aria-selected={index === active}
                tabIndex={-1}
                onClick={() => pick(item)}
              >
                <span className="picker-label">{marked}</span>
                <span className="picker-detail">{item.detail}</span>
                {item.hint}
              </button>
            ))}
          </div>
          <output className="hint">{matches.length === 0 && 'Nothing matches.'}</output>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
