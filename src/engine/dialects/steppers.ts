// The dialects that are not stepped through as one page of Pipette's own Liquid.
import { pageStepper, type Stepper } from '../stepping/stepper.ts'

const loaders = new Map<string, () => Promise<Stepper>>([
  ['looker', async () => (await import('./looker/stepping/stepper.ts')).stepper],
  ['liquidjs', async () => pageStepper((await import('./liquidjs/stepping/adapter.ts')).listenToLibrary)],
])

export const loadStepper = async (id: string): Promise<Stepper> => loaders.get(id)?.() ?? pageStepper()
