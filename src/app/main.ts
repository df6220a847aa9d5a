import { showFirstLook } from './shell/first-look.ts'
import { isEmbedded, isFolderPage } from './state/address.ts'
import { startEngine } from './state/engine.ts'
import { preventFocusZoom } from './state/ios.ts'
import { followPresenting } from './state/presenting.ts'
import { watchLoadFailures } from './state/reload-offer.ts'
import { startAutosave } from './state/storage/autosave.ts'
import { openFromAddress } from './state/storage/opening.ts'
import { followTheme } from './state/theme.ts'
import './styles/index.css'

followTheme()
preventFocusZoom()
watchLoadFailures()
startEngine()
followPresenting()
if (!isEmbedded) startAutosave()

const open = isFolderPage ? async () => (await import('./disk/open.ts')).openAddressOrFolder() : openFromAddress

addEventListener('popstate', () => {
  followPresenting()
  void open()
})
// Not awaited: what loads later imports this chunk, and would wait for it for ever.
void showFirstLook(open(), () => import('./shell/mount.tsx').then(({ mount }) => mount))
