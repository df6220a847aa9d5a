import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'
import { startEngine } from './engine.ts'
import { startAutosave } from './storage/autosave.ts'
import { openFromAddress } from './storage/opening.ts'
import './styles/index.css'
import { followTheme } from './theme.ts'

followTheme()
startEngine()
startAutosave()
await openFromAddress()
addEventListener('popstate', () => void openFromAddress())
createRoot(document.getElementById('root')!).render(<App />)
