import { probe, repeat } from '../probe.mjs';
import { heading, RELEASES, target } from '../report.mjs';

export function reportIterators({ size = 200_000, rounds }) {
  heading('Iterators');
  for (const release of RELEASES) {
    const results = repeat(rounds, () => probe('iterators.mjs', release, size));
    const ratios = (one, other) => results.map((times) => times[one] / times[other]);
    target(`${release}, safekeys / keys`, ratios('safekeys', 'keys'), { atMost: 1.1 });
    // The hashes differ 10,000-fold in size, so a factor of 2 is noise.
    target(`${release}, saving and restoring, 1,000,000 keys / 100`, ratios('saveLarge', 'saveSmall'), { atMost: 2 });
  }
}
