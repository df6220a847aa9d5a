import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'
import { policy } from '../src/cli/policy.ts'

/** The policy is in the page itself, so it holds on any host. The development server needs inline scripts. */
export const policyPlugin = (): Plugin => ({
  name: 'policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`),
})

/** Writes a .gz beside each asset, for `pipette` and other servers that look for one. */
export const gzipPlugin = (): Plugin => ({
  name: 'gzip',
  writeBundle({ dir }) {
    for (const name of readdirSync(join(dir!, 'assets'))) {
      const path = join(dir!, 'assets', name)
      if (!name.endsWith('.gz')) writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }))
    }
  },
})
