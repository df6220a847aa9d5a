import { Check } from 'lucide-react'
import { useMemo } from 'react'
import { keyLabel } from '../commands/keys.ts'
import { keysOf, runCommand, type Command } from '../commands/registry.ts'
import { Picker } from '../controls/Picker.tsx'
import { listed } from './listing.ts'

/** The ids of the commands last picked, the latest first. */
let recent: string[] = []
const mostRecent = 5

function itemOf(command: Command) {
  const [key] = keysOf(command)
  const shownKey = key ? keyLabel(key) : command.editorKey
  return {
    command,
    id: command.id,
    label: command.title,
    detail: command.isOn?.() && <Check aria-label="(on)" />,
    hint: shownKey && <kbd>{shownKey}</kbd>,
  }
}

function pick({ command }: ReturnType<typeof itemOf>): void {
  recent = [...new Set([command.id, ...recent])].slice(0, mostRecent)
  void runCommand(command)
}

export function Palette({ commands, onClose }: { commands: Command[]; onClose(): void }) {
  const items = useMemo(() => listed(commands, recent).map(itemOf), [commands])
  return <Picker label="Commands" placeholder="Type a command" items={items} onPick={pick} onClose={onClose} />
}
