import type { PerlHash } from '../../hash/perl-hash';
import type { TableControls } from '../../hash/xs';
import { beneathTie } from '../../idioms/tied/tie';

export { isTied } from '../../idioms/tied/tie';

/** The flags and counts of a hash. As in perl, those of a tied hash belong to the table that the tie hides. */
export function ownControls(hash: PerlHash<unknown>, caller: string): TableControls {
  return beneathTie(hash, caller);
}
