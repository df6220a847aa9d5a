import { useState } from 'react'
import { Picker } from '../controls/Picker.tsx'
import { useStore } from '../state/store.ts'
import { listedPaths } from './listed-files.ts'
import { closeNavigationDialog, openFile } from './navigation.ts'
import { useOpenTabs } from './open-tabs.ts'

/** The file before this one comes first, so that the key and Enter go back to it. */
function itemsNow() {
  const [current = '', ...recent] = useOpenTabs.getState().recent
  const paths = listedPaths(useStore.getState())
  return [...new Set([...recent, current, ...paths.toSorted()])]
    .filter((path) => paths.includes(path))
    .map((path) => ({ id: path, label: path }))
}

export default function QuickOpen() {
  const [items] = useState(itemsNow)
  return (
    <Picker
      label="Go to a file"
      placeholder={`Go to one of ${items.length.toLocaleString('en')} files`}
      items={items}
      mostListed={50}
      onPick={({ id }) => openFile(id, true)}
      onClose={closeNavigationDialog}
    />
  )
}
