import { startEngine } from './engine.ts'
import { showFirstLook } from './first-look.ts'
import { startAutosave } from './storage/autosave.ts'
import { openFromAddress } from './storage/opening.ts'
import './styles/index.css'
import { followTheme } from './theme.ts'

followTheme()
startEngine()
startAutosave()
await openFromAddress()
addEventListener('popstate', () => void openFromAddress())
void showFirstLook(() => import('./mount.tsx').then(({ mount }) => mount))
