// What keeps a stranger's scripts from the app's origin. Each barrier is tried with the others taken out of the build.
import { expect, linkTo, preview, test } from './playground.ts'

const attack = (name) => `(top.ran ??= []).push('${name}')`

const hostile = `<body onpageshow="${attack('body')}" onclick="${attack('body')}">
  <script>${attack('script')}</script><svg><script>${attack('svg script')}</script></svg>
  <img src="data:," onerror="${attack('handler')}"><img name="documentElement"><img name="querySelectorAll">
  <details open ontoggle="${attack('toggle')}"></details>
  <iframe srcdoc="<script>${attack('frame')}</script>"></iframe><iframe src="javascript:${attack('frame address')}"></iframe>
  <object data="javascript:${attack('object')}"></object><embed src="javascript:${attack('embed')}">
  <noscript><p title="</noscript><img src=data:, onerror=${attack('noscript').replaceAll(' ', '')}>"></p></noscript>
  <div><template shadowrootmode="open"><img src="data:," onerror="${attack('shadow')}"></template></div>
  <a class="bait" href=" java&#9;script:void ${attack('link')}">Link</a>
  <math><mi class="bait" href="javascript:void ${attack('math')}">Math</mi></math>
  <svg height="30"><a xlink:href="javascript:void ${attack('svg link')}"><text class="bait" y="20">Vector</text></a></svg>
  <svg height="30"><a><set attributeName="href" to="javascript:void ${attack('animation')}"/><text class="bait" y="20">Animated</text></a></svg>
  <input form="loop" name="nextSibling">
  <form id="loop" action="javascript:void ${attack('form')}" onclick="${attack('hidden handler')}">
    <input name="attributes"><input name="localName"><input name="getAttributeNames"><input name="removeAttribute">
    <button class="bait">Send</button><button class="bait" formaction="javascript:void ${attack('button')}">Other</button>
  </form>`
const baits = ['Link', 'Math', 'Vector', 'Animated', 'Send', 'Other']

const removals = {
  policy: (code) => code.replaceAll('Content-Security-Policy', 'No-Policy'),
  sandbox: (code) => code.replaceAll('allow-same-origin ', 'allow-same-origin allow-scripts '),
  // The page's own handling of links and forms is no barrier, but would hide one that fails.
  listeners: (code) => code.replace(/addEventListener\(.(click|submit).,(\w+),!0\)/g, 'addEventListener("none",$2)'),
}

async function openWithout(app, names, template) {
  app.site.rewrite = (code) => names.reduce((changed, name) => removals[name](changed), code)
  await app.open(linkTo('liquid', { 'template.liquid': `<p>Shown</p>${template}` }))
  await app.shows('[data-testid=editor-template] .view-lines', 'Shown')
  await app.shows(`${preview}p`, 'Shown')
}

/** Puts the hostile page into the frame behind the sanitiser's back, and clicks what it offers. Gives what ran. */
async function smuggle(app) {
  await app.evaluate(`window.hostile = ${JSON.stringify(hostile.replace(/<input form.*|<img name.*/g, ''))}`)
  await app.look(({ found: [body] }) => {
    body.append(body.ownerDocument.createRange().createContextualFragment(window.hostile))
  }, `${preview}body`)
  await expect.poll(() => app.look(({ found }) => found.every((image) => image.complete), `${preview}img`)).toBe(true)
  await app.click(`${preview}.bait`, 'Link')
  await app.click(`${preview}.bait`, 'Send')
}

/** A turn through the engine's thread comes first, which gives anything that was started the time to run. */
async function whatRan(app) {
  await app.append('template', 'Later')
  await app.shows('[data-testid=output-text]', /Later$/)
  return app.evaluate('window.ran ?? []')
}

test('a hostile link does nothing, and requests nothing', async ({ app }) => {
  const requests = `<meta http-equiv="refresh" content="0;url=/away"><link rel="stylesheet" href="/away"><img src="/away">
    <style>@import '/away'; p { background: url(/away) }</style><script src="/away"></script>
    <a class="bait" href="/away" target="_top" ping="/away">Away</a><math><mi class="bait" href="/away">Far</mi></math>`
  await openWithout(app, [], hostile + requests)
  for (const name of [...baits, 'Away', 'Far']) await app.click(`${preview}.bait`, name)
  expect(await whatRan(app)).toEqual([])
  await app.shows(`${preview}body`, /Later$/)
  expect(app.site.requested).not.toContain('/away')
})

test('with no barrier, the hostile page does run', async ({ app }) => {
  await openWithout(app, ['policy', 'sandbox', 'listeners'], '')
  await smuggle(app)
  expect(await whatRan(app)).toEqual(expect.arrayContaining(['script', 'handler', 'frame', 'link', 'hidden handler']))
})

test('the sanitiser holds alone', async ({ app }) => {
  await openWithout(app, ['policy', 'sandbox', 'listeners'], hostile)
  await app.look(({ found }) => {
    // A disarmed address leads to an error page, which would end the test early.
    const stay = (event, address) => address === 'about:invalid' && event.preventDefault()
    const view = found[0].ownerDocument.defaultView
    view.addEventListener('click', (event) => {
      const link = Element.prototype.closest.call(event.target, 'a, mi')
      stay(event, link?.getAttribute('href') ?? link?.getAttribute('xlink:href'))
    })
    view.addEventListener('submit', (event) =>
      stay(event, event.submitter.getAttribute('formaction') ?? event.target.action),
    )
  }, `${preview}.bait`)
  for (const name of baits) await app.click(`${preview}.bait`, name)
  expect(await whatRan(app)).toEqual([])
})

for (const remote of [false, true]) {
  test(`the policy holds alone${remote ? ', with remote content allowed' : ''}`, async ({ app }) => {
    await openWithout(app, ['sandbox', 'listeners'], '')
    if (remote) {
      await app.button('Preview permissions')
      await app.click('.flyout input')
      await app.press('Escape')
      await app.shows('iframe[src="frame.html"] >> p', 'Shown')
    }
    await smuggle(app)
    expect(await whatRan(app)).toEqual([])
  })
}

test('the sandbox holds alone, wherever it lets the page listen', async ({ app }, { project }) => {
  test.skip(project.name === 'webkit', 'WebKit calls no listener in such a sandbox.')
  await openWithout(app, ['policy', 'listeners'], '')
  await smuggle(app)
  expect(await whatRan(app)).toEqual([])
})

test('an ordinary page looks as it would without scripts', async ({ app }) => {
  const page = `<style>script + b, noscript b, .note b { color: rgb(0, 128, 0) }</style><script>go()</script><b>Next</b>
    <a href="javascript:void 0" onclick="go()">Menu</a><noscript class="note"><b>No scripts</b></noscript>`
  await openWithout(app, [], page)
  const looks = ({ frame, found }) =>
    found.map((element) => [element.offsetWidth > 0, frame.contentWindow.getComputedStyle(element).color])
  expect(await app.look(looks, `${preview}b, a`)).toEqual([
    [true, 'rgb(0, 128, 0)'],
    [true, 'rgb(0, 0, 238)'],
    [true, 'rgb(0, 128, 0)'],
  ])
})

test('in a preview that runs scripts, a real F1 opens the palette and no script can', async ({ app }) => {
  const script = `<script>
    dispatchEvent(new KeyboardEvent('keydown', { key: 'F1' }))
    parent.postMessage('F1', '*')
    Object.defineProperty(KeyboardEvent.prototype, 'key', { get: () => 'F1' })
    MessagePort.prototype.postMessage = () => top.postMessage('Got the port', '*')
    addEventListener('keyup', ({ code }) => top.postMessage(code, '*'))
    top.postMessage('Ready', '*')
  </script>`
  await openWithout(app, [], script)
  await app.evaluate(
    `addEventListener('message', ({ data }) => typeof data === 'string' && (document.title += ' ' + data))`,
  )
  await app.button('Preview permissions')
  await app.click('.flyout label:last-of-type input')
  await app.shows('title', 'Ready')
  await app.press('Escape')
  await app.click('[data-testid=output-preview]')
  await app.press('a')
  await app.shows('title', 'KeyA')
  expect(await app.texts('.picker')).toEqual([])
  await app.press('F1')
  await app.shows('.picker', 'Go to a file')
  expect(await app.evaluate('document.title')).not.toContain('Got the port')
})

test('scripts that the viewer allows run without the origin of the app', async ({ app }) => {
  const script = `<script>try { ${attack('allowed')} } catch {} top.postMessage(origin, '*')</script>`
  await openWithout(app, [], script)
  await app.evaluate(
    `addEventListener('message', ({ data }) => typeof data === 'string' && (document.title = 'From ' + data))`,
  )
  await app.button('Preview permissions')
  await app.click('.flyout label:last-of-type input')
  await app.shows('title', 'From null')
  expect(await app.evaluate('window.ran ?? []')).toEqual([])
})
