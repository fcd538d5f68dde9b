module.exports = globalThis.requireOutsideSandbox('playwright-core');
