import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { listenForKeys } from '../commands/registry.ts'
import { editorLoaded } from '../editor/FileEditor.tsx'
import { keepTabsThroughReload } from '../navigate/reloaded-tabs.ts'
import { loadPalette } from '../palette/palette-store.ts'
import { platforms } from '../platforms/table.ts'
import { isEmbedded, isFolderPage } from '../state/address.ts'
import { announceTab, storeSite } from '../state/offline.ts'
import { registerPlatforms } from '../state/platform.ts'
import { App } from './App.tsx'

export function mount(): void {
  registerPlatforms(platforms)
  listenForKeys(window)
  if (!isEmbedded) keepTabsThroughReload()
  flushSync(() => createRoot(document.getElementById('root')!).render(<App />))
  announceTab()
  // If it fails, it is tried again when it is needed.
  void editorLoaded.then(loadPalette).catch(() => {})
  // The rest of the site comes last, after all that is on screen. A folder's page must be its server's version.
  if (!isEmbedded && !isFolderPage) void editorLoaded.then(storeSite)
}
