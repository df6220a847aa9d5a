import { expose } from 'comlink'
import { findIn } from './find.ts'

expose({ findIn, start() {} })
