import { cpus } from 'node:os'
import { dashboardRatios } from './dashboard.ts'
import { importRatios } from './import.ts'
import { parseRatios, renderRatios } from './liquid.ts'
import { lookerRatios } from './looker.ts'
import { heap, imports } from './page/memory.ts'
import { navigating } from './page/navigating.ts'
import { withRig } from './page/rig.ts'
import { transfers } from './page/transfer.ts'
import { keystrokes, longTasks, themeKeystrokes } from './page/typing.ts'
import { queryRatios } from './queries.ts'
import { siteRatios } from './site.ts'
import { standInRatios } from './stand-ins.ts'

const asked = process.argv.slice(2)
const chosen = <Suite>(group: string, suites: Record<string, Suite>): Suite[] =>
  Object.entries(suites).flatMap(([id, suite]) =>
    asked.length === 0 || asked.includes(id) || asked.includes(group) ? [suite] : [],
  )

const engineSuites = chosen('engine', {
  render: renderRatios,
  parse: parseRatios,
  queries: queryRatios,
  looker: lookerRatios,
  dashboard: dashboardRatios,
  site: siteRatios,
  'stand-ins': standInRatios,
  csv: importRatios,
})
const pageSuites = chosen('page', {
  keystrokes,
  theme: themeKeystrokes,
  navigating,
  transfers,
  tasks: longTasks,
  imports,
  heap,
})

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)

if (engineSuites.length > 0) console.log('\n| What | Pipette | Reference | Ratio | Target |\n|---|--:|--:|--:|--:|')
for (const suite of engineSuites) {
  for (const { name, ours, reference, target } of await suite()) {
    const ratio = ours / reference
    console.log(
      `| ${name} | ${ours.toFixed(1)} ms | ${reference.toFixed(1)} ms | ${ratio.toFixed(2)} | ${target}${ratio > target ? ' (missed)' : ''} |`,
    )
  }
}

if (pageSuites.length > 0) {
  console.log(
    `\nChromium ${await withRig(async ({ browser }) => browser.version())}\n\n| What | Measured | Target |\n|---|--:|--:|`,
  )
}
for (const suite of pageSuites) {
  for (const { name, measured, target, holds } of await suite())
    console.log(`| ${name} | ${measured} | ${target}${holds ? '' : ' (missed)'} |`)
}
