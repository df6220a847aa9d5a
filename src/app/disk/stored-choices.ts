// A folder's choices, kept for the next time that it is served. docs/formats.md describes the record.
import { readLocal, writeLocal } from '../state/local.ts'
import type { Choice } from './choices.ts'

const keyOf = (folderId: string): string => `pipette.folder.${folderId}`

export function readChoices(folderId: string): Choice[] {
  try {
    const stored: Choice[] = JSON.parse(readLocal(keyOf(folderId)) ?? '[]')
    return stored.filter(({ path }) => Array.isArray(path))
  } catch {
    return []
  }
}

export const storeChoices = (folderId: string, choices: Choice[]): void =>
  void writeLocal(keyOf(folderId), choices.length > 0 ? JSON.stringify(choices) : undefined)
