import { startEngine } from './engine.ts'
import { showFirstLook } from './first-look.ts'
import { followPresenting } from './presenting.ts'
import { isEmbedded } from './storage/address.ts'
import { startAutosave } from './storage/autosave.ts'
import { openFromAddress } from './storage/opening.ts'
import './styles/index.css'
import { followTheme } from './theme.ts'

followTheme()
startEngine()
followPresenting()
if (!isEmbedded) startAutosave()

addEventListener('popstate', () => {
  followPresenting()
  void openFromAddress()
})
// Not awaited: what loads later imports this chunk, and would wait for it for ever.
void showFirstLook(openFromAddress(), () => import('./mount.tsx').then(({ mount }) => mount))
