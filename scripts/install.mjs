// Installs the locked dependencies unless they are there already, so that every npm script works on a fresh clone.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

/** @param {string} path @returns {Packages} */
const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {})

const installed = packagesIn('node_modules/.package-lock.json')
const outdated = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
)

// The flags undo what an outer `npm install --global` or `npm pack --dry-run` passes down.
if (outdated)
  execSync('npm ci --ignore-scripts --include=dev --global=false --dry-run=false', { stdio: ['ignore', 2, 2] })
