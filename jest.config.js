const { exports: entryPoints } = require('./package.json');

// Tests and examples import the package by name, and get the source.
const sourceOfEntryPoints = Object.entries(entryPoints)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => [
    `^perlhash${subpath.slice(1)}$`,
    target.default.replace('./dist', '<rootDir>/src').replace(/\.js$/, '.ts'),
  ]);

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec', '<rootDir>/src'],
  testMatch: ['<rootDir>/spec/**/*.spec.ts'],
  globalSetup: '<rootDir>/spec/support/settle-environment.ts',
  transform: { '\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.json' }] },
  moduleNameMapper: Object.fromEntries(sourceOfEntryPoints),
  // Many tests start perl or a browser, which a busy machine makes slow.
  testTimeout: 120_000,
  // Those tests mostly wait, and Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
};
