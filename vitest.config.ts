import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{src,scripts}/**/*.test.ts'],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    // An odd zone, so that a date which follows the machine and not the workspace fails a test.
    env: { TZ: 'Pacific/Chatham' },
  },
})
