import { probe, repeat } from '../probe.mjs';
import { WORKLOADS } from '../probes/workloads.mjs';
import { geometricMean, heading, median, RELEASES, table, target, withSpread } from '../report.mjs';

const NAMES = Object.keys(WORKLOADS);
/** For each number of keys, the most that the geometric mean against perl may be. */
const MEAN_TARGETS = new Map([
  [200_000, 0.5],
  [20_000, 0.75],
]);
const ITERATING = ['each', 'keys'];
const COSTLY_KEYS = ['100-byte keys', 'non-Latin keys'];

/** Each contender's milliseconds. They run back to back, so that a slow spell of the machine hits them alike. */
function race(name, size, repeats) {
  const perl = probe('workloads.pl', name, size, repeats);
  const times = { perl: perl.ms };
  for (const contender of ['Map', ...RELEASES]) {
    const { ms, checksum } = probe('workload.mjs', contender, name, size, repeats);
    if (checksum !== perl.checksum) throw new Error(`${name}: ${contender} gave ${checksum}, perl ${perl.checksum}`);
    times[contender] = ms;
  }
  return times;
}

export function reportSpeed({ size, rounds, repeats }) {
  for (const keys of size === undefined ? MEAN_TARGETS.keys() : [size]) {
    reportSize(keys, rounds, repeats ?? (keys < 100_000 ? 21 : 7));
  }
}

export function reportReusedKeys({ rounds }) {
  heading('Counting with get and set, over 5,000 strings that are reused');
  for (const release of RELEASES) {
    const ratios = repeat(rounds, () => probe('reused-keys.mjs', release) / probe('reused-keys.mjs', 'Map'));
    target(`${release} / Map`, ratios, { atMost: 2 });
  }
}

function reportSize(size, rounds, repeats) {
  heading(`Time, on ${size.toLocaleString('en')} keys`);
  const results = repeat(rounds, () => Object.fromEntries(NAMES.map((name) => [name, race(name, size, repeats)])));
  const ratios = (name, release, rival) => results.map((round) => round[name][release] / round[name][rival]);
  const means = (names, release, rival) =>
    results.map((round) => geometricMean(names.map((name) => round[name][release] / round[name][rival])));

  const pairings = ['perl', 'Map'].flatMap((rival) => RELEASES.map((release) => [release, rival]));
  table(
    ['Workload', 'perl, ms', ...pairings.map((pairing) => pairing.join(' / '))],
    NAMES.map((name) => [
      name,
      median(results.map((round) => round[name].perl)).toFixed(0),
      ...pairings.map((pairing) => withSpread(ratios(name, ...pairing))),
    ]),
  );

  const except = (names) => NAMES.filter((name) => !names.includes(name));
  for (const release of RELEASES) {
    const worstOf = (names, atMost) => {
      const [worst] = names.toSorted((a, b) => median(ratios(b, release, 'perl')) - median(ratios(a, release, 'perl')));
      target(`${release} / perl, at worst (${worst})`, ratios(worst, release, 'perl'), { atMost });
    };
    target(`${release} / perl, geometric mean`, means(NAMES, release, 'perl'), { atMost: MEAN_TARGETS.get(size) ?? 1 });
    if (size !== 200_000) continue;
    worstOf(except(COSTLY_KEYS), 1);
    worstOf(COSTLY_KEYS, 1.5);
    target(`${release} / Map, mean without iteration`, means(except(ITERATING), release, 'Map'), { atMost: 1.5 });
  }
}
