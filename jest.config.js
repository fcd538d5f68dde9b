const entryPoints = require('./scripts/entry-points.cjs');

// Tests and examples import the package by name, and get the source.
const sourceOfEntryPoints = entryPoints.map(({ name, path }) => [`^${name}$`, `<rootDir>/src/${path}.ts`]);

// In Jest's sandbox each use of a global is a slow call. These are handed to every module as arguments instead.
const FAST_GLOBALS = [
  ...['Math', 'Number', 'BigInt', 'String', 'Symbol', 'Object', 'Reflect'],
  ...['Array', 'Map', 'Set', 'WeakMap', 'Uint8Array', 'Uint16Array', 'Uint32Array', 'Int32Array'],
];

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec', '<rootDir>/src'],
  testMatch: ['<rootDir>/spec/**/*.spec.ts'],
  globalSetup: '<rootDir>/spec/support/settle-environment.ts',
  setupFilesAfterEnv: ['<rootDir>/spec/support/ambient-seed.ts'],
  transform: { '\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.json' }] },
  testEnvironment: '<rootDir>/spec/support/environment.cjs',
  testSequencer: '<rootDir>/spec/support/sequencer.cjs',
  moduleNameMapper: {
    ...Object.fromEntries(sourceOfEntryPoints),
    '^(typescript|playwright-core)$': '<rootDir>/spec/support/loaded-once/$1.cjs',
  },
  sandboxInjectedGlobals: FAST_GLOBALS,
  // Many tests start perl or a browser, which a busy machine makes slow.
  testTimeout: 120_000,
  // Those tests mostly wait, and Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
};
