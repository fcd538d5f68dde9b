import { diffLines } from '../../../src/engines/runs/diff';
import { differences, firstDifference } from '../../../src/engines/runs/differences';
import { variationIn } from '../../../src/engines/runs/noise';
import { OutputStore } from '../../../src/engines/runs/output';
import { PageStore } from '../../../src/engines/runs/page-store';
import { placesThatVary } from '../../../src/engines/runs/places';
import { recorder, type Run } from './recorded';

const kindsIn = (outcomes) => {
  const { noise, unsteady } = variationIn(outcomes);
  return { kinds: [...new Set(noise.map(({ kind }) => kind))].sort(), unsteady };
};

describe('a duration with an exponent', () => {
  test.each([
    ['elapsed=%s', ['1.5e-05s', '1.6e-05s', '0.000102s']],
    ['(%s)', ['2e-05s', '0.000102s']],
    ['took %s', ['1.5e-05', '5.1e-05']],
    ['%s s', ['1.5E-05', '2E-05', '0.0001']],
    ['x %s', ['1.5E-05', '2E-05', '0.0001']],
  ])('is noise in %s: %j', (format, values) => {
    const runs = recorder()(12, ({ index }) => format.replace('%s', values[index % values.length]));
    expect(kindsIn(runs)).toEqual({ kinds: ['a duration'], unsteady: [] });
  });

  test('is no result where the seed makes it ten times as long, but a key joined to it is', () => {
    const record = recorder();
    const took = (end: string) => record(6, ({ index }) => `took ${1 + (index % 6)}.${index + 1}${end}`);
    expect(firstDifference(took('e-05'), took('e-06'))).toBeUndefined();
    expect(firstDifference(took('e-05a'), took('e-05b'))).toBeDefined();
  });
});

describe('a long log', () => {
  const LINES = 2000;
  const micro = ({ index }: Run, line: number) => String(400 * line + ((index * 37 + line) % 400)).padStart(6, '0');
  const CLOCKS: Record<string, (run: Run, line: number) => string> = {
    seconds: ({ now }) => String(now),
    fractions: (run, line) => `${run.now}.${micro(run, line)}`.replace(/0+$/, ''),
    milliseconds: (run, line) => run.now + micro(run, line).slice(0, 3),
    'ISO 8601': (run, line) => new Date(1000 * run.now).toISOString().replace('000Z', `${micro(run, line)}Z`),
    'local time': ({ now }) => new Date(1000 * now).toTimeString().slice(0, 8),
  };
  const log =
    (change: (lines: string[], run: Run) => unknown = () => {}, clock = CLOCKS.fractions) =>
    (run: Run) => {
      const lines = Array.from({ length: LINES }, (_, line) => `${clock(run, line + 1)} [${run.pid}] item ${line}\n`);
      change(lines, run);
      return lines.join('');
    };

  test.each(Object.keys(CLOCKS))('is mostly passed over, with a process id and a time in %s', (name) => {
    const runs = recorder()(8, log(undefined, CLOCKS[name]));
    expect([...placesThatVary(runs)].length).toBeLessThan(LINES / 10);
    expect(kindsIn(runs)).toEqual({ kinds: ['a process id', 'a time'], unsteady: [] });
  });

  test.each<[string, (key: number, run: Run) => string]>([
    ['a word', (key) => `key ${'ab'[key]}`],
    ['a number', (key) => `count ${key}`],
    ['a number in place of the process id', (key, { now }) => `${now} [${31_000 + key}] item 1000`],
    ['a digit joined to the process id', (key, { now, pid }) => `${now} [${pid}${key}] item 1000`],
    ['a time that is a key', (key, { pid }) => `${1_000_000_000 + key} [${pid}] item 1000`],
    ['a number after the time', (key, run) => `${CLOCKS['local time'](run, 0)},${key}`],
  ])('still shows %s on one line', (_name, text) => {
    const record = recorder();
    const side = (key: number) =>
      record(
        8,
        log((lines, run) => (lines[1000] = `${text(key, run)}\n`), CLOCKS.seconds),
      );
    const [left, right] = [side(0), side(1)];
    expect([...differences(left, right)].map(({ place }) => place.line)).toContain(1001);
    expect(diffLines(left, right).filter((line) => /^[-+]/.test(line))).toHaveLength(2);
  });

  // Lines 1024 and 1025 are in different blocks.
  test.each([1001, 1024])('still shows two times that change places after line %d', (line) => {
    const record = recorder();
    const swap = (lines: string[]) => {
      const [a, b] = lines.slice(line - 1, line + 1).map((text) => text.split(' ['));
      lines.splice(line - 1, 2, `${b[0]} [${a[1]}`, `${a[0]} [${b[1]}`);
    };
    const found = [...differences(record(8, log()), record(8, log(swap)))];
    expect(found.map(({ place }) => place.line)).toContain(line + 1);
  });

  test('still shows a word that comes and goes', () => {
    const runs = recorder()(
      8,
      log((lines, { index }) => (lines[1000] = index % 2 ? 'ok\n' : 'failed\n')),
    );
    expect(variationIn(runs).unsteady).toMatchObject([{ line: 1001 }]);
  });
});

describe('a long line', () => {
  const WORDS = ' é'.repeat(50_000);

  test.each([
    ['spaces', WORDS],
    ['commas', '{"é":1},'.repeat(20_000)],
    ['nothing to cut at', '-é'.repeat(50_000)],
  ])('with %s is split into words only where the runs differ', (_name, filler) => {
    const record = recorder();
    const side = (key: string) => record(4, ({ pid }) => `first\n${pid} ${filler} ${key} x${filler}\n`);
    const [left, right] = [side('a'), side('b')];
    const match = jest.spyOn(String.prototype, 'match');
    const found = [...differences(left, right)];
    const longest = Math.max(...match.mock.contexts.map((text) => String(text).length));
    match.mockRestore();

    expect(longest).toBeLessThan(filler.length / 4);
    expect(found).toMatchObject([{ place: { line: 2, start: 6 + filler.length }, left: Array(4).fill(' a') }]);
    expect(diffLines(left, right).slice(2)).toEqual([expect.stringContaining(' a '), expect.stringContaining(' b ')]);
  });

  test('keeps the label of a duration, wherever it is cut', () => {
    for (let words = 1020; words < 1026; words++) {
      const runs = recorder()(8, ({ index }) => `${'x '.repeat(words)}took ${(index % 3) * 50} ${'y '.repeat(9)}`);
      expect(kindsIn(runs)).toEqual({ kinds: ['a duration'], unsteady: [] });
    }
  });

  test('differs from one with more words', () => {
    const record = recorder();
    const side = (text: string) => record(4, ({ pid }) => `${pid}\n${text}\n`);
    expect(firstDifference(side(WORDS), side(WORDS + WORDS))).toMatchObject({ place: { line: 2 } });
  });
});

test('output that does not fit in memory is read back from a file, byte for byte', () => {
  const print = ({ index }: Run) =>
    Buffer.concat([Buffer.from(`${index} é\n`.repeat(40_000)), Buffer.from([0xe9, 0x0a])]);
  const runs = recorder(new OutputStore([], new PageStore(100_000)))(3, print);
  for (const [index, { stdout }] of runs.entries()) {
    expect(stdout.lines.join('') === `${`${index} é\n`.repeat(40_000)}\udce9\n`).toBe(true);
  }
});
