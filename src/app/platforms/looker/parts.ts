import { lazy } from 'react'
import type { FileContent, Workspace } from '../../../engine/workspace/schema.ts'
import { hasManyFiles } from '../../navigate/listed-files.ts'
import type { PlatformParts } from '../../state/platform.ts'
import { CreateViewButton } from './CreateViewButton.tsx'
import { showsDashboard } from './dashboard-list.ts'
import { ExploreTree } from './ExploreTree.tsx'
import { WarehousePicker } from './WarehousePicker.tsx'

const withTests = new WeakMap<Workspace['files'], boolean>()

function hasTests(files: Workspace['files']): boolean {
  const isTest = ([path, text]: [string, FileContent]) =>
    path.endsWith('.lkml') && typeof text === 'string' && /\btest: *\w+\s*\{/.test(text)
  if (!withTests.has(files)) withTests.set(files, Object.entries(files).some(isTest))
  return withTests.get(files)!
}

export const looker: PlatformParts = {
  outputViews: [
    {
      id: 'preview',
      label: 'Explore',
      isOffered: ({ workspace, result, shown }) =>
        !showsDashboard(workspace) && (!result || Boolean(result.explore ?? shown?.explore)),
      View: lazy(() => import('./explore/ExploreView.tsx')),
    },
    {
      id: 'preview',
      label: 'Dashboard',
      isOffered: ({ workspace }) => showsDashboard(workspace),
      View: lazy(() => import('./dashboard/DashboardView.tsx')),
    },
    {
      id: 'tests',
      label: 'Tests',
      isOffered: ({ workspace }) => hasTests(workspace.files),
      View: lazy(() => import('./tests/TestsView.tsx')),
    },
  ],
  // Beside a file tree, half of what is left is too little for the Explore's fields and its table.
  needsRoom: (state) => showsDashboard(state.workspace) || hasManyFiles(state),
  queries: { howToStart: 'Pick some fields', Tree: ExploreTree },
  Setting: WarehousePicker,
  TableAction: CreateViewButton,
  languages: [
    {
      id: 'lkml',
      recognises: (example) => example.includes(';;'),
      load: async () => (await import('./lookml-language.ts')).lookml,
    },
    { id: 'lookml', load: () => import('monaco-editor/languages/definitions/yaml/yaml') },
  ],
}
