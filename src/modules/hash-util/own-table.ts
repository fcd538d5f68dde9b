import type { PerlHash } from '../../hash/perl-hash';
import { ownTable } from '../../hash/tied-body';
import { bodyOf, type TableControls } from '../../hash/xs';

/** The flags and counts of a hash. As in perl, those of a tied hash belong to the table that the tie hides. */
export function ownControls(hash: PerlHash<unknown>, caller: string): TableControls {
  return ownTable(bodyOf(hash, caller));
}
