import { useStore } from './store.ts'

const key = 'pipette.theme'

/** Storage may be blocked. The theme then follows the system, and a choice lasts until the page is closed. */
function chosenTheme(): string | null {
  try {
    return localStorage.getItem(key)
  } catch {
    return null
  }
}

function apply(theme: 'light' | 'dark'): void {
  document.documentElement.dataset.theme = theme
  useStore.setState({ theme })
}

export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const update = () => apply((chosenTheme() ?? (system.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light')
  system.addEventListener('change', update)
  update()
}

export function toggleTheme(): void {
  const theme = useStore.getState().theme === 'dark' ? 'light' : 'dark'
  apply(theme)
  try {
    localStorage.setItem(key, theme)
  } catch {
    // See chosenTheme.
  }
}
