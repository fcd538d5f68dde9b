import { probe, repeat } from '../probe.mjs';
import { heading, target } from '../report.mjs';

export function reportIterators({ size, rounds }) {
  heading('Iterators');
  const results = repeat(rounds, () => probe('iterators.mjs', size));
  const ratios = (one, other) => results.map((times) => times[one] / times[other]);
  target('safekeys / keys', ratios('safekeys', 'keys'), { atMost: 1.1 });
  // The hashes differ 10,000-fold in size, so a factor of 2 is noise.
  target('saving and restoring, 1,000,000 keys / 100 keys', ratios('saveLarge', 'saveSmall'), { atMost: 2 });
}
