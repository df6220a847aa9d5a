import { withDatastore } from '../engine/datastore/load.ts'

export const bytes = (buffer) => ({ base64: Buffer.from(buffer).toString('base64') })

export const load = (files, tables) =>
  withDatastore({ files: new Map(Object.entries(files)), tables }, (datastore) => datastore)

/** The table named `t`, which must load without an error. */
export async function tableOf(files, options) {
  const datastore = await load(files, options && { t: options })
  if (!datastore.whole) throw new Error(datastore.findings.map(({ message }) => message).join('\n'))
  return {
    columns: datastore.table('T').columns.map(({ name, type }) => `${name} ${type}`),
    rows: datastore.select('SELECT * FROM t').rows.map((row) => row.map((cell) => cell?.value ?? cell)),
  }
}
