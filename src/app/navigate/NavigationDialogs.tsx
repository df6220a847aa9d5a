import { lazy } from 'react'
import { Transient } from '../controls/Transient.tsx'
import { closeNavigationDialog, useNavigation } from './navigation.ts'

const QuickOpen = lazy(() => import('./QuickOpen.tsx'))
const RenameDialog = lazy(() => import('./RenameDialog.tsx'))
const MoveDialog = lazy(() => import('./MoveDialog.tsx'))

export function NavigationDialogs() {
  const dialog = useNavigation((state) => state.dialog)
  if (!dialog) return null
  return (
    <Transient key={dialog.kind} onFail={closeNavigationDialog}>
      {dialog.kind === 'open' && <QuickOpen />}
      {dialog.kind === 'rename' && <RenameDialog {...dialog} />}
      {dialog.kind === 'move' && <MoveDialog {...dialog} />}
    </Transient>
  )
}
