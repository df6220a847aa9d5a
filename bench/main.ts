import { cpus } from 'node:os'
import { parseRatios, renderRatios } from './liquid.ts'
import { lookerRatios } from './looker.ts'
import { queryRatios } from './queries.ts'

const suites = { render: renderRatios, parse: parseRatios, queries: queryRatios, looker: lookerRatios }
const asked = process.argv.slice(2)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log('| What | Pipette | Reference | Ratio | Target |\n|---|--:|--:|--:|--:|')
for (const [id, suite] of Object.entries(suites)) {
  if (asked.length > 0 && !asked.includes(id)) continue
  for (const { name, ours, reference, target } of await suite()) {
    const ratio = ours / reference
    console.log(
      `| ${name} | ${ours.toFixed(1)} ms | ${reference.toFixed(1)} ms | ${ratio.toFixed(2)} | ${target}${ratio > target ? ' (missed)' : ''} |`,
    )
  }
}
