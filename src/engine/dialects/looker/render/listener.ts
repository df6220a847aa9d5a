import type { Output } from '../../../liquid/output.ts'
import type { ResultCell } from '../../../result/explore-result.ts'
import type { Text } from '../lookml/syntax.ts'
import type { Site } from './site.ts'

/** Set only while a run is being recorded, so that any value can be rendered again, step by step. */
export const listener: {
  /** A dashboard's own text has no site. */
  onRender?(text: Text, render: () => Output, site?: Site): void
  /** A cell is finished. The values with a row that were rendered since the last are its own. */
  onCell?(cell: ResultCell): void
} = {}
