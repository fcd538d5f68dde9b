module.exports = globalThis.requireOutsideSandbox('typescript');
