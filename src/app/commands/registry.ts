// The one list of what the page can do. Features add to it; the palette and the keyboard read it.
import { useEffect, useEffectEvent } from 'react'
import { reportFailure } from '../state/store.ts'
import { isPressed } from './keys.ts'

export interface Command {
  /** Such as `output.print`. */
  id: string
  /** Such as "Output: Print, or save as PDF". */
  title: string
  /** As `keys.ts` writes them. Of several, the palette shows the first. */
  key?: string | string[]
  /** A key that the editor hears by itself, as the palette shows it. */
  editorKey?: string
  /** Whether it applies now. Otherwise it is not listed, and its key is left to the editor and the browser. */
  when?(): boolean
  /** For a switch, or one of several choices: whether it is the case now. */
  isOn?(): boolean
  /** Holding its key runs it again and again. */
  repeats?: boolean
  run(): unknown
}

/** A function is asked at each key and whenever the palette opens, so it must be quick. */
type Source = Command[] | (() => Command[])

const sources = new Set<Source>()
const paletteSources: (() => Command[])[] = []

/** Gives the function that takes them out again. */
export function registerCommands(source: Source): () => void {
  sources.add(source)
  return () => void sources.delete(source)
}

/** For a list that is long, or slow to make. It is asked only when the palette opens, so its commands have no keys. */
export const registerForPalette = (source: () => Command[]): void => void paletteSources.push(source)

/** Registers commands for as long as a component is mounted. They may use its latest props and state. */
export function useCommands(source: Source): void {
  const latest = useEffectEvent(() => commandsOf(source))
  useEffect(() => registerCommands(() => latest()), [])
}

const commandsOf = (source: Source): Command[] => (typeof source === 'function' ? source() : source)

const applies = (command: Command): boolean => command.when?.() ?? true

const allCommands = (): Command[] => [...sources].flatMap(commandsOf)

export const availableCommands = (): Command[] =>
  [...allCommands(), ...paletteSources.flatMap(commandsOf)].filter(applies)

export const keysOf = ({ key = [] }: Command): string[] => [key].flat()

export async function runCommand(command: Command): Promise<void> {
  try {
    await command.run()
  } catch (error) {
    reportFailure(error)
  }
}

export async function runCommandNamed(id: string): Promise<void> {
  const command = allCommands().findLast((one) => one.id === id && applies(one))
  if (command) await runCommand(command)
}

/** Of two commands with one key, the one registered later wins. */
function runKey(event: KeyboardEvent): void {
  // Filling in a form fires keydown with no key.
  if (event.isComposing || !event.key) return
  const command = allCommands().findLast((one) => keysOf(one).some((key) => isPressed(key, event)) && applies(one))
  if (!command) return
  event.preventDefault()
  event.stopPropagation()
  if (!event.repeat || command.repeats) void runCommand(command)
}

/** For the page and for each of its frames. Commands hear a key before the editor does. */
export function listenForKeys(view: Window): void {
  view.addEventListener('keydown', runKey, true)
}
