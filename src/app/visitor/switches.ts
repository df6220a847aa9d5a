// A switch shows what holds for the visitor, who may have overruled its setting on the site, as by signing out.
import { sessionCookie } from '../../engine/site/session-cookie.ts'
import type { Switch } from '../../engine/workspace/catalog.ts'
import { contextFile } from '../../engine/workspace/files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { changeJsonFile, objectOr, readJsonFile, type JsonObject } from '../state/json-file.ts'
import { changeSettings, currentWorkspace } from '../state/store.ts'

const cookiesOf = ({ files }: Workspace): JsonObject =>
  objectOr(objectOr(readJsonFile(files[contextFile])?.request).cookies)

const sessionOf = (workspace: Workspace): JsonObject =>
  (workspace.settings?.routes && readJsonFile(String(cookiesOf(workspace)[sessionCookie] ?? ''))) || {}

export function isSwitchedOn(workspace: Workspace, { setting, on, sessionKeys }: Switch): boolean {
  const chosen = Boolean(workspace.settings?.[setting] ?? on)
  const remembered = sessionKeys && sessionOf(workspace)[sessionKeys[chosen ? 1 : 0]]
  return remembered === undefined ? chosen : remembered !== null
}

export function setSwitch({ setting, sessionKeys }: Switch, isOn: boolean): void {
  const workspace = currentWorkspace()
  const session = Object.entries(sessionOf(workspace))
  const kept = session.filter(([key]) => !sessionKeys?.includes(key))
  if (kept.length < session.length) {
    const cookies = { ...cookiesOf(workspace), [sessionCookie]: JSON.stringify(Object.fromEntries(kept)) }
    changeJsonFile(contextFile, { cookies }, 'request')
  }
  changeSettings({ [setting]: isOn })
}
