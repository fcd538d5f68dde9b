export type { TieHandler } from './handler';
export { TieStdHash } from './std-hash';
export { tie, tied, untie } from './tie';
