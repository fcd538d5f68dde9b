const entryPoints = require('./scripts/entry-points.cjs');

// Tests and examples import the package by name, and get the source.
const sourceOfEntryPoints = entryPoints.map(({ name, path }) => [`^${name}$`, `<rootDir>/src/${path}.ts`]);

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec', '<rootDir>/src'],
  testMatch: ['<rootDir>/spec/**/*.spec.ts'],
  globalSetup: '<rootDir>/spec/support/settle-environment.ts',
  setupFilesAfterEnv: ['<rootDir>/spec/support/ambient-seed.ts'],
  transform: { '\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.json' }] },
  moduleNameMapper: Object.fromEntries(sourceOfEntryPoints),
  // Many tests start perl or a browser, which a busy machine makes slow.
  testTimeout: 120_000,
  // Those tests mostly wait, and Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
};
