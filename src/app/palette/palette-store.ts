import type { ComponentType } from 'react'
import { create } from 'zustand'
import { availableCommands, type Command } from '../commands/registry.ts'
import { toolbarCommands } from './toolbar-commands.ts'

interface Shown {
  /** Not `lazy`, whose pause would send the first letters of a search to the editor. */
  Palette: ComponentType<{ commands: Command[]; onClose(): void }>
  commands: Command[]
}

export const usePalette = create<{ shown?: Shown }>(() => ({}))

export const loadPalette = () => Promise.all([import('./Palette.tsx'), import('./page-commands.ts')])

export async function openPalette(): Promise<void> {
  if (usePalette.getState().shown) return
  // What applies may depend on where the focus is, so it is asked before the palette takes that.
  const commands = [...availableCommands(), ...toolbarCommands()]
  const [{ Palette }, { pageCommands }] = await loadPalette()
  usePalette.setState({ shown: { Palette, commands: [...pageCommands(), ...commands] } })
}

export const closePalette = (): void => usePalette.setState({ shown: undefined })
