export type { TieHandler } from '../../hash/tie-handler';
export { TieStdHash } from '../../hash/tie-std-hash';
export { tie, tied, untie } from './tie';
