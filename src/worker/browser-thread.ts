import { expose } from 'comlink'
import { enableProbes } from '../engine/liquid/probe.ts'
import { service } from './service.ts'

if (self.name === 'inspector') enableProbes()
expose(service)
