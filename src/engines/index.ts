/// <reference types="node" preserve="true" />
// perlhash/tools: the commands as functions. They print nothing, and resolve to the report that `--json` prints.
export { compare, type CompareOptions } from './compare/compare';
export type { CompareReport } from './compare/report';
export { hunt, type HuntOptions } from './hunt/hunt';
export type { HuntReport } from './hunt/report';
export { port, type PortOptions, type PortReport } from './port/port';
