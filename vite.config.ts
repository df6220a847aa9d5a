import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { circleCheckPlugin, libraryCopyPlugin, workerChunks } from './scripts/chunks.ts'
import { samplesPlugin } from './scripts/samples.ts'
import { entryCheckPlugin, gzipPlugin, offlinePlugin, policyPlugin, sassPlugin } from './scripts/site.ts'

export default defineConfig({
  // Relative URLs, so that the site works under any path.
  base: './',
  plugins: [react(), samplesPlugin(), policyPlugin(), gzipPlugin(), offlinePlugin()],
  resolve: {
    alias: {
      '#sqlite': fileURLToPath(new URL('src/worker/browser-sqlite.ts', import.meta.url)),
      // monaco-vim offers browsers a build that needs a global Monaco, and names Monaco's files by their former paths.
      'monaco-vim': fileURLToPath(new URL('node_modules/monaco-vim/dist/index.mjs', import.meta.url)),
      'monaco-editor/esm/vs': 'monaco-editor',
    },
  },
  // Found late, the engine's dependencies would make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/worker/browser-thread.ts'] },
  worker: {
    format: 'es',
    plugins: () => [entryCheckPlugin(), sassPlugin(), libraryCopyPlugin(), circleCheckPlugin()],
    rolldownOptions: { output: { codeSplitting: workerChunks } },
  },
  // Monaco is one large chunk on purpose: it loads after the first output is on screen.
  build: {
    outDir: 'dist/site',
    modulePreload: { polyfill: false },
    license: { fileName: 'licenses.md' },
    // Each of these would otherwise be a dozen files of a few lines, and each file costs a round trip.
    rolldownOptions: {
      output: {
        codeSplitting: {
          includeDependenciesRecursively: false,
          groups: [
            { name: 'start', tags: ['$initial'] },
            { name: 'icons', test: /lucide-react/ },
          ],
        },
      },
    },
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
  },
})
