// Jest loads every module anew for each file of tests. Large libraries that keep no state between calls are loaded once
// for each worker instead, outside the sandbox: jest.config.js maps their names to the files in loaded-once/.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireOutsideSandbox = require;
  }
};
