import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startPipette } from '../playground.ts'
import { preview, test } from './playground.ts'

test('a served folder is followed, through an edit in the page and a restart of the server', async ({ app }) => {
  const folder = test.info().outputPath('shop')
  const save = (path, text) => writeFileSync(join(folder, path), text)
  mkdirSync(folder, { recursive: true })
  save('index.liquid', "{% render 'note' %}")
  save('note.liquid', 'first')
  let server = await startPipette('serve', folder)
  try {
    await app.goto(server.url)
    await app.shows(`${preview}body`, /^first$/)
    await app.append('template', ' mine')
    await app.shows('.folder-bar', 'is kept as a copy')
    save('note.liquid', 'second')
    await app.shows(`${preview}body`, /^second mine$/)
    await app.reload()
    await app.button('Back to the folder')
    await app.shows(`${preview}body`, /^second$/)

    await server.stop()
    await app.shows('.folder-bar', 'The server is gone')
    save('note.liquid', 'third')
    server = await startPipette('serve', folder, '--port', new URL(server.url).port)
    await app.shows(`${preview}body`, /^third$/)
  } finally {
    await server.stop()
  }
})
