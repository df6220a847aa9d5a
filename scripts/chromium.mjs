// Finds the browser for the tests. Run as a script, it installs one where it can, and else says how to.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from '@playwright/test'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

/** @param {string[]} commands */
const onPath = (commands) =>
  commands.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))

export function findChromium() {
  const { CHROMIUM_PATH } = process.env
  const usual = [
    ...onPath(names),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    chromium.executablePath(),
  ]
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : usual).find((path) => existsSync(path))
}

if (process.argv[1] === fileURLToPath(import.meta.url) && !findChromium()) {
  if (!process.env.CHROMIUM_PATH && process.getuid?.() === 0 && onPath(['apt-get']).some((path) => existsSync(path))) {
    execSync('apt-get update && apt-get install -y chromium', {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    })
  }
  if (!findChromium()) {
    console.error(`The browser tests need Chromium or Chrome, and there is none ${process.env.CHROMIUM_PATH ? 'at CHROMIUM_PATH' : 'on PATH'}. Do one of these:
  sudo apt-get install chromium
  npx playwright install chromium
  export CHROMIUM_PATH=/path/to/chrome`)
    process.exit(1)
  }
}
