// The milliseconds that loading the main entry point takes.
const start = performance.now();
require('perlhash');
console.log(performance.now() - start);
