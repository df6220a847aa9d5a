import { create } from 'zustand'
import { selectPane } from './store.ts'

/** The tab of the output pane that was chosen last. The pane shows its preview while that tab is not offered. */
export const useOutputView = create<string>(() => 'preview')

export const chooseOutputView = (view: string): void => useOutputView.setState(view, true)

/** Also brings up the pane, where only one shows at a time. */
export function showOutputView(view: string): void {
  chooseOutputView(view)
  selectPane('output')
}
