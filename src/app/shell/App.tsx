import { lazy, Suspense, useEffect } from 'react'
import { NoticeBar } from '../controls/NoticeBar.tsx'
import { Transient } from '../controls/Transient.tsx'
import { DropZone } from '../files/DropZone.tsx'
import { PaletteHolder } from '../palette/PaletteHolder.tsx'
import { isEmbedded, isFolderPage } from '../state/address.ts'
import { useStore } from '../state/store.ts'
import { Dialogs } from './Dialogs.tsx'
import { Header } from './header/Header.tsx'
import { Layout } from './Layout.tsx'
import { StatusBar } from './StatusBar.tsx'

const FolderBar = lazy(() => import('../disk/FolderBar.tsx'))
const EmbedBar = lazy(() => import('./EmbedBar.tsx'))

export function App() {
  const title = useStore((state) => state.workspace.title)
  useEffect(() => {
    document.title = title ? `${title} · Pipette` : 'Pipette'
  }, [title])
  return (
    <>
      <Suspense fallback={<div className="header embed-bar" />}>{isEmbedded ? <EmbedBar /> : <Header />}</Suspense>
      {isFolderPage && (
        <Transient>
          <FolderBar />
        </Transient>
      )}
      <NoticeBar />
      <Layout />
      <StatusBar />
      {!isEmbedded && <DropZone />}
      <Dialogs />
      <PaletteHolder />
    </>
  )
}
