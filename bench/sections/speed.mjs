import { probe, repeat } from '../probe.mjs';
import { WORKLOADS } from '../probes/workloads.mjs';
import { againstTarget, geometricMean, heading, median, RELEASES, table, withSpread } from '../report.mjs';

const NAMES = Object.keys(WORKLOADS);
const RECORDS = 'five-key hashes';
const ITERATING = ['each', 'keys'];

const LARGE = 200_000;
/** For each number of keys, the most time against perl's: as a geometric mean, and for any one workload. */
const TARGETS = new Map([
  [LARGE, { mean: 0.45, worst: 0.9 }],
  [20_000, { mean: 0.6, worst: 1 }],
]);
const OTHER_TARGETS = { mean: 1, worst: 1.5 };

/** Each contender's milliseconds. They run back to back, so that a slow spell of the machine hits them alike. */
function race(name, contenders, size, repeats) {
  const perl = probe('workloads.pl', name, size, repeats);
  const times = { perl: perl.ms };
  for (const contender of contenders) {
    const { ms, checksum } = probe('workload.mjs', contender, name, size, repeats);
    if (checksum !== perl.checksum) throw new Error(`${name}: ${contender} gave ${checksum}, perl ${perl.checksum}`);
    times[contender] = ms;
  }
  return times;
}

/** Runs every workload. The functions that it returns give a ratio for each round. */
function raceAll(size, { rounds, repeats, quick }) {
  const runs = repeats ?? (size < 100_000 ? (quick ? 11 : 21) : quick ? 3 : 7);
  const allAgainstMap = size === LARGE && !quick;
  const contenders = (name) => (allAgainstMap || name === RECORDS ? ['Map', ...RELEASES] : RELEASES);
  const raceEach = () => Object.fromEntries(NAMES.map((name) => [name, race(name, contenders(name), size, runs)]));
  const results = repeat(rounds, raceEach);
  const ratio = (round, name, release, rival) => round[name][release] / round[name][rival];
  return {
    size,
    allAgainstMap,
    keys: size.toLocaleString('en'),
    ratios: (name, release, rival) => results.map((round) => ratio(round, name, release, rival)),
    means: (names, release, rival) =>
      results.map((round) => geometricMean(names.map((name) => ratio(round, name, release, rival)))),
  };
}

const targetRow = (measure, atMost, valuesOf) => [
  measure,
  `${atMost}`,
  ...RELEASES.map((release) => againstTarget(valuesOf(release), atMost)),
];

function targetRows({ size, allAgainstMap, keys, ratios, means }) {
  const { mean, worst } = TARGETS.get(size) ?? OTHER_TARGETS;
  const slowest = (release) =>
    NAMES.map((name) => ratios(name, release, 'perl')).toSorted((a, b) => median(b) - median(a))[0];
  const rows = [
    targetRow(`${keys} keys against perl, geometric mean`, mean, (release) => means(NAMES, release, 'perl')),
    targetRow(`${keys} keys against perl, at worst`, worst, slowest),
  ];
  if (size !== LARGE) return rows;
  rows.push(
    targetRow('Five-key hashes against perl', 0.5, (release) => ratios(RECORDS, release, 'perl')),
    targetRow('Five-key hashes against `Map`', 1.5, (release) => ratios(RECORDS, release, 'Map')),
  );
  if (!allAgainstMap) return rows;
  const notIterating = NAMES.filter((name) => !ITERATING.includes(name));
  const measure = `${keys} keys against \`Map\`, mean without iteration`;
  return [...rows, targetRow(measure, 1.5, (release) => means(notIterating, release, 'Map'))];
}

export function reportSpeed(options) {
  heading('Hash workloads');
  const races = (options.size ? [options.size] : [...TARGETS.keys()]).map((size) => raceAll(size, options));
  table(['Time', 'At most', ...RELEASES], races.flatMap(targetRows));

  const columns = races.flatMap(({ allAgainstMap, keys, ratios }) => {
    const pairings = RELEASES.map((release) => [release, 'perl']);
    if (allAgainstMap) pairings.push([RELEASES.at(-1), 'Map']);
    return pairings.map((pairing) => ({
      title: `${pairing.join(' / ')}, ${keys}`,
      cell: (name) => withSpread(ratios(name, ...pairing)),
    }));
  });
  table(
    ['Workload', ...columns.map(({ title }) => title)],
    NAMES.map((name) => [name, ...columns.map(({ cell }) => cell(name))]),
  );
}

export function reportReusedKeys({ rounds }) {
  heading('Reused keys');
  const ratio = (release) => probe('reused-keys.mjs', release) / probe('reused-keys.mjs', 'Map');
  table(
    ['Time', 'At most', ...RELEASES],
    [targetRow('Counting 5,000 reused strings, against `Map`', 1.3, (release) => repeat(rounds, () => ratio(release)))],
  );
}
