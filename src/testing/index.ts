// perlhash/testing: the checks for ordering bugs. They watch hashes through hash/observer.ts.
//   order/      runs a function under many seeds: forEachOrder and checkOrderIndependent
//   iterators/  watches the `each` loops of one run: watchIterators
//   observe/    what both need: calling the user's function, and finding the user's line
//   capture/    rebuilds a hash that was captured from a real perl
export { fromCapture, type FromCaptureOptions } from './capture';
export { findSeed, type FindSeedOptions, type FoundSeed } from './find-seed';
export { IteratorError, type IteratorProblem } from './iterators/problems';
export { watchIterators, type WatchOptions } from './iterators/watch-iterators';
export { type OrderMatchers, orderMatchers } from './matchers';
export type { CallSite } from './observe/call-stack';
export type { Culprit } from './order/blame';
export { checkOrderIndependent, OrderDependenceError } from './order/check-order-independent';
export { forEachOrder, SweepError } from './order/for-each-order';
export type { Replay, SweepOptions } from './order/sweep';
export type { WantedOrder } from './wanted-order';
