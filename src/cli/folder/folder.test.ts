import { once } from 'node:events'
import {
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { createServer, request } from 'node:http'
import { hostname, tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { withoutFolder } from '../serve.ts'
import { announcementOf } from './announcement.ts'
import { FollowedFolder } from './followed-folder.ts'
import { folderHandler } from './handler.ts'

/** Paths are from the folder `shop`, which has a private file beside it. */
function makeDisk(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pipette-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const at = (path = '') => join(root, 'shop', path)
  function write(path, content) {
    mkdirSync(dirname(at(path)), { recursive: true })
    if (content.linkTo) symlinkSync(at(content.linkTo), at(path))
    else writeFileSync(at(path), content)
  }
  for (const file of Object.entries({ '../beside/private.txt': 'private', ...files })) write(...file)
  return { at, write }
}

const site = (asked, response) => response.end(`site ${asked.url}`)

async function startServer(handler) {
  const server = createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const { port } = server.address()
  async function ask(path, headers = {}, method = 'GET') {
    const [answer] = await once(request({ host: '127.0.0.1', port, path, headers, method }).end(), 'response')
    return { status: answer.statusCode, headers: answer.headers, body: await text(answer) }
  }
  return { ask, origin: `http://127.0.0.1:${port}` }
}

/** `host` is only what the handler is told: the server is always on loopback. */
async function serveFolder(files, options = () => ({}), host = '127.0.0.1') {
  const disk = makeDisk(files)
  const folder = new FollowedFolder(disk.at(), options(disk.at))
  const server = await startServer(folderHandler(folder, host, site))
  let since = ''
  async function next() {
    const update = JSON.parse((await server.ask(`/@folder/workspace?since=${since}`)).body)
    since = update.version
    return { ...update, ...update.workspace, files: Object.fromEntries(update.workspace.files) }
  }
  return { ...disk, ...server, folder, next }
}

const plain = { 'page.liquid': 'one', 'parts/row.liquid': 'row' }
const theme = { 'layouts/theme.liquid': '', 'pages/home.liquid': '' }

describe('a folder opens', () => {
  test.each([
    [plain, {}, { dialect: 'liquid', title: 'shop', entry: 'page.liquid', isNewWork: true }],
    [theme, {}, { dialect: 'storeconnect', settings: { routes: true } }],
    [theme, { dialect: 'liquid' }, { dialect: 'liquid', entry: 'pages/home.liquid' }],
    [{ 'a.view.lkml': '' }, { warehouse: 'mysql' }, { dialect: 'looker', settings: { warehouse: 'mysql' } }],
    [{ ...plain, 'pipette.json': '{ "dialect": "infopark" }' }, {}, { dialect: 'infopark', isNewWork: false }],
  ])('%j with %j', async (files, options, expected) => {
    expect(await (await serveFolder(files, () => options)).next()).toMatchObject(expected)
  })

  test('with its base theme and data, which are followed too', async () => {
    const files = { 'snippets/a.liquid': '', '../base/layouts/theme.liquid': '', '../t.csv': 'a' }
    const { next, write } = await serveFolder(files, (at) => ({ over: at('../base'), data: [at('../t.csv')] }))
    expect(await next()).toMatchObject({ dialect: 'storeconnect', settings: { routes: true } })
    write('../base/layouts/theme.liquid', 'new')
    write('../t.csv', 'b')
    expect((await next()).files).toEqual({
      'snippets/a.liquid': null,
      'base/layouts/theme.liquid': 'new',
      'data/t.csv': 'b',
    })
  })

  test.each([
    [plain, 'none', 'no such file or folder.'],
    [plain, 'page.liquid', 'is a file. Give serve its folder'],
    [{ 'notes.md': '' }, '', 'shop holds no .liquid or .lkml file.'],
    [{ 'course.json': '{ "lessons": [] }', 'a/template.liquid': '' }, '', 'shop is a course'],
  ])('or is refused: %j, %j', (files, path, message) => {
    expect(() => new FollowedFolder(makeDisk(files).at(path), {})).toThrow(message)
  })
})

describe('a change on disk', () => {
  test('is sent without the other files, however an editor saves', async () => {
    const { next, write, at } = await serveFolder(plain)
    await next()
    write('page.liquid', 'two')
    expect((await next()).files).toEqual({ 'page.liquid': 'two', 'parts/row.liquid': null })
    write('page.liquid.tmp', 'six')
    renameSync(at('page.liquid.tmp'), at('page.liquid'))
    expect((await next()).files).toEqual({ 'page.liquid': 'six', 'parts/row.liquid': null })
  })

  test('may add, move and delete files and folders, and leaves the entry alone', async () => {
    const { next, write, at } = await serveFolder({ ...plain, 'spare.liquid': '' })
    await next()
    renameSync(at('parts'), at('bits'))
    rmSync(at('spare.liquid'))
    write('index.liquid', 'new')
    const { files, entry } = await next()
    expect([files, entry]).toEqual([
      { 'bits/row.liquid': 'row', 'index.liquid': 'new', 'page.liquid': null },
      'page.liquid',
    ])
  })

  test('keeps the bytes of an image', async () => {
    const { next, write } = await serveFolder(theme)
    await next()
    write('assets/a.png', Buffer.from([137, 0, 255]))
    expect((await next()).files['assets/a.png']).toEqual({ base64: 'iQD/' })
  })

  test('that makes the folder unreadable is named, and the last workspace stays', async () => {
    const { next, write, at } = await serveFolder({ ...plain, 'pipette.json': '{}' })
    await next()
    write('pipette.json', '{ "a" }')
    expect(await next()).toMatchObject({
      problem: expect.stringMatching(/^shop.pipette\.json:1:7: Invalid JSON/),
      files: { 'page.liquid': null },
    })
    renameSync(at(), at('../away'))
    expect((await next()).problem).toBe('The folder shop is gone.')
    write('page.liquid', 'back')
    const { problem, files } = await next()
    expect([problem, files]).toEqual([undefined, { 'page.liquid': 'back' }])
  })

  test('past the limit is refused unread', async () => {
    const { next, write, at } = await serveFolder(plain)
    await next()
    write('big.csv', '')
    truncateSync(at('big.csv'), 200e6)
    expect((await next()).problem).toContain('big.csv: the file passes the limit')
  })
})

describe.skipIf(process.platform === 'win32')('what is served', () => {
  test("is the workspace's own files, and links among them", async () => {
    const { next } = await serveFolder({
      ...plain,
      '.env': 'private',
      '.git/a.txt': 'private',
      'parts/.notes.md': 'private',
      'node_modules/a/b.liquid': 'private',
      'key.pem': 'private',
      'again.liquid': { linkTo: 'parts/row.liquid' },
      'a.liquid': { linkTo: '../beside/private.txt' },
      'b.liquid': { linkTo: '.env' },
      'c.liquid': { linkTo: 'key.pem' },
      'd.liquid': { linkTo: 'nowhere' },
      'e.liquid': { linkTo: 'a.liquid' },
      folder: { linkTo: '../beside' },
      'pipette.json': { linkTo: '../beside/private.txt' },
    })
    const { files, leftOut } = await next()
    expect(files).toEqual({ ...plain, 'again.liquid': 'row' })
    expect(leftOut).toEqual(['a.liquid', 'b.liquid', 'c.liquid', 'd.liquid', 'e.liquid', 'folder', 'pipette.json'])
  })

  test('includes a link that an option names, under its own name', async () => {
    const files = { ...plain, '../t.csv': { linkTo: '../beside/private.txt' } }
    const { next } = await serveFolder(files, (at) => ({ data: [at('../t.csv')] }))
    expect((await next()).files['data/t.csv']).toBe('private')
  })

  test('loses a file that becomes a link to the outside', async () => {
    const { next, write, at } = await serveFolder(plain)
    await next()
    rmSync(at('parts/row.liquid'))
    write('parts/row.liquid', { linkTo: '../beside/private.txt' })
    expect((await next()).files).toEqual({ 'page.liquid': null })
  })

  test.each([
    ['folder/private.txt', 'is reached through a link'],
    ['../../far.txt', '"include" reaches only'],
    ['.env', '"include" reaches only'],
    ['../.keys/token.json', '"include" reaches only'],
  ])('never has %s by "include"', (source, message) => {
    const manifest = JSON.stringify({ include: { 'a.txt': source } })
    const { at } = makeDisk({ ...plain, '.env': '', folder: { linkTo: '../beside' }, 'pipette.json': manifest })
    expect(() => new FollowedFolder(at(), {})).toThrow(message)
  })

  test('is told to whoever shares it', () => {
    const manifest = '{ "include": { "data/t.csv": "../beside/t.csv" } }'
    const { at } = makeDisk({ ...plain, '../beside/t.csv': '', out: { linkTo: '../beside' }, 'pipette.json': manifest })
    const folder = new FollowedFolder(at(), {})
    expect(announcementOf(folder, true)).toEqual([
      'It follows shop (3 files, as Liquid), and never writes there. Ctrl+C stops it.',
      `From outside the folder, it also serves ${at('../beside/t.csv')}.`,
      'Links that lead to no file of the workspace are left out: out.',
      'Everyone on your network can read all 3 files, each save and each new file, with no password. They can change nothing.',
      'That includes data and notes: data/t.csv.',
    ])
    expect(announcementOf(folder, false)).toHaveLength(3)
  })
})

describe('a request', () => {
  test.each([
    ['127.0.0.1', 'localhost:8080', 200],
    ['127.0.0.1', '[::1]:4747', 200],
    ['127.0.0.1', 'rebound.test', 403],
    ['127.0.0.1', '127.0.0.1.rebound.test', 403],
    ['127.0.0.1', 'localhost:1@rebound.test', 403],
    ['127.0.0.1', '192.0.2.7', 403],
    ['0.0.0.0', '192.0.2.7:4747', 200],
    ['0.0.0.0', `${hostname()}:4747`, 200],
    ['0.0.0.0', 'rebound.test:4747', 403],
    ['laptop.test', 'Laptop.test', 200],
  ])('to a server for %s under the name %s is answered with %i', async (listeningOn, host, status) => {
    const { ask } = await serveFolder(plain, undefined, listeningOn)
    const answers = [await ask('/@folder/workspace', { host }), await ask('/@folder/', { host })]
    expect(answers.map((answer) => answer.status)).toEqual([status, status])
  })

  test.each([
    { origin: 'http://other.test' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ])('with %j gets no file', async (headers) => {
    const { ask } = await serveFolder(plain)
    expect(await ask('/@folder/workspace', headers)).toMatchObject({
      status: 403,
      body: "Only Pipette's own page may read the folder.",
    })
  })

  test('of the own page gets an answer that no other may read or keep', async () => {
    const { ask, origin } = await serveFolder(plain)
    const { status, headers } = await ask('/@folder/workspace', { origin, 'sec-fetch-site': 'same-origin' })
    expect([status, headers['access-control-allow-origin']]).toEqual([200, undefined])
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'cross-origin-resource-policy': 'same-origin' })
  })

  test('can write nothing, and name no file of the folder', async () => {
    const { ask } = await serveFolder(plain)
    expect((await ask('/@folder/workspace', {}, 'PUT')).status).toBe(405)
    expect((await ask('/@folder/page.liquid')).body).toBe('site /page.liquid')
  })

  test("is led to the folder's page, or away from it where there is none", async () => {
    const [withFolder, without] = [await serveFolder(plain), await startServer(withoutFolder(site))]
    expect((await withFolder.ask('/?present')).headers.location).toBe('/@folder/?present')
    expect((await without.ask('/@folder/?present')).headers.location).toBe('/?present')
    expect((await without.ask('/', { host: 'any.test' })).body).toBe('site /')
  })
})
