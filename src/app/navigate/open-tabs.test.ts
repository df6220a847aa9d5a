import { beforeEach, expect, test } from 'vitest'
import { editFile, openWorkspace, showFile, useStore } from '../state/store.ts'
import { closeTabs, keepTab, showTemporarily, useOpenTabs } from './open-tabs.ts'
import { restoreTabs, tabsAsText } from './reloaded-tabs.ts'

const open = (names) =>
  openWorkspace({
    version: 1,
    dialect: 'liquid',
    entry: 'a',
    files: Object.fromEntries([...names].map((name) => [name, ''])),
  })
const tabs = () => useOpenTabs.getState().paths.join('')

beforeEach(() => open('abcd'))

test.each([
  ['gives way to the next', () => {}, 'ac'],
  ['stays once it is edited', () => editFile('b', 'mine'), 'abc'],
  ['stays once it is chosen', () => keepTab('b'), 'abc'],
  ['gives way though another file was edited', () => editFile('a', 'mine'), 'ac'],
  ['stays once it is closed and opened again', () => (closeTabs(['b']), showFile('b')), 'abc'],
  ['is never one that was open already', () => showTemporarily('a'), 'ac'],
])('a temporary tab %s', (_, act, left) => {
  showTemporarily('b')
  act()
  showTemporarily('c')
  expect([tabs(), useStore.getState().templateFile]).toEqual([left, 'c'])
})

test.each([
  ['all files are there', 'abcd', 'adc', 'd'],
  ['a file is gone', 'abd', 'ad', 'd'],
  ['the file on show is gone', 'abc', 'a', 'a'],
])('tabs are restored where %s', (_, names, restored, shown) => {
  for (const path of 'dcd') showFile(path)
  const text = tabsAsText()
  open(names)
  restoreTabs(text)
  expect([tabs(), useStore.getState().templateFile]).toEqual([restored, shown])
})
