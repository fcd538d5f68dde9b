import { probe, repeat } from '../probe.mjs';
import { heading, median, RELEASES, table, target, withSpread } from '../report.mjs';

const CONTENDERS = ['Map', ...RELEASES];
const SIZES = { small: 1_000_000, large: 10_000_000 };

export function reportMemory({ rounds }) {
  heading('Memory and time per key, from 1,000,000 to 10,000,000 keys');
  const measure = (name) => ({
    small: probe('scale.mjs', name, SIZES.small),
    large: probe('scale.mjs', name, SIZES.large),
  });
  const results = repeat(rounds, () => Object.fromEntries(CONTENDERS.map((name) => [name, measure(name)])));
  const all = (name, size, figure) => results.map((round) => round[name][size][figure]);

  table(
    ['', 'bytes at 1M', 'bytes at 10M', 'ns at 1M', 'ns at 10M'],
    CONTENDERS.map((name) => [
      name,
      ...Object.keys(SIZES).map((size) => median(all(name, size, 'bytes')).toFixed(1)),
      ...Object.keys(SIZES).map((size) => withSpread(all(name, size, 'ns'), 0)),
    ]),
  );

  const growth = ({ small, large }, figure) => large[figure] / small[figure];
  for (const release of RELEASES) {
    const againstMap = (figure) => results.map((round) => growth(round[release], figure) / growth(round.Map, figure));
    target(`${release}, bytes per entry`, all(release, 'small', 'bytes'), { atMost: 50 });
    target(`${release} / Map, growth of memory`, againstMap('bytes'), { atMost: 1.25 });
    target(`${release} / Map, growth of time`, againstMap('ns'), { atMost: 1.25 });
  }
}
