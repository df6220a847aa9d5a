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
await openFromAddress()
addEventListener('popstate', () => {
  followPresenting()
  void openFromAddress()
})
void showFirstLook(() => import('./mount.tsx').then(({ mount }) => mount))
