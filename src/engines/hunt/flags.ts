import type { PerturbKeys } from '../../runtime/seed';
import type { RunFlags } from '../runs/flags';

export interface HuntFlags extends RunFlags {
  readonly perturb?: `${PerturbKeys}`;
  readonly trace: boolean;
}
