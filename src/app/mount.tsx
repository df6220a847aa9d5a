import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'

export const mount = (): void => flushSync(() => createRoot(document.getElementById('root')!).render(<App />))
