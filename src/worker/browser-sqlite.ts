// Stands in for sql.js in the page's build, where the WebAssembly file has a hashed name.
import initSqlJs, { type SqlJsConfig } from 'sql.js'
import wasmUrl from 'sql.js/dist/sql-wasm-browser.wasm?url'

export default (config: SqlJsConfig) => initSqlJs({ ...config, locateFile: () => wasmUrl })
