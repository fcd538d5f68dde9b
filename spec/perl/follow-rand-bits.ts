// With PERL_PERTURB_KEYS=2, perl draws from its rand bits for %ENV, symbol tables and more, so how far they have come
// differs between machines. A test that compares orders has to start from where perl is.
import { PerlHash, type PerlRuntime } from 'perlhash';

const MOST_DRAWS = 1_000_000;

/** The traversal mask of a new hash, which shows how far the rand bits have come. */
export function nextMask(runtime: PerlRuntime): number | undefined {
  const probe = new PerlHash(undefined, { runtime });
  probe.count();
  return probe.inspect().mask;
}

/** Draws masks up to the one that perl gave a new hash. Needs 5.36 or later, where every draw is the same step. */
export function catchUp(runtime: PerlRuntime, maskOfPerl: number): void {
  for (let draws = 0; nextMask(runtime) !== maskOfPerl; draws++) {
    if (draws > MOST_DRAWS) throw new Error("Lost track of perl's rand bits");
  }
}
