import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { PERL_VERSIONS } from 'perlhash';

import { LESSONS } from '../../src/explorer/lessons';
import { fromFragment, LinkError, toFragment } from '../../src/explorer/link';
import { legible } from '../../src/explorer/narrating/wording';
import { runScript } from '../../src/explorer/running/run-script';
import { isHash } from '../../src/explorer/running/values';
import { runtimeOf, type Session } from '../../src/explorer/session';
import { ROOT } from '../support/cli';
import { HOSTILE_KEYS } from './scripts';

/** Never regenerate this file: it stands for the links that are out there. */
const FORMAT_1 = readFileSync(join(ROOT, 'spec/fixtures/explorer-link-v1.txt'), 'utf8').trim();

test('a link of format 1 still opens', () => {
  expect(fromFragment(FORMAT_1)).toEqual({
    lesson: 'iterator',
    source: 'my %h = ("é" => 1, "</script>" => 2, "🐪" => 3, a => 4);\neach %h;\nsay join " ", keys %h;\n',
    choices: [
      { version: '5.36', seed: '0x8a42c3', perturbKeys: 0 },
      { version: '5.24', seed: '0x1f', perturbKeys: 2 },
    ],
    step: 1,
    selectedKey: 'é',
  });
});

/** Links, with what the first release showed on opening each. Never regenerate this file either. */
const OPENED = readFileSync(join(ROOT, 'spec/fixtures/explorer-links-v1.jsonl'), 'utf8').trim().split('\n');

test.each([...OPENED.entries()])('link %i of format 1 opens at the same step of the same program', (_, line) => {
  const recorded = JSON.parse(line);
  const { source, choices, step } = fromFragment(recorded.link);
  const { steps } = runScript(source, runtimeOf(choices.at(-1)!));
  const { code, scene } = steps[step!];
  const shown = {
    link: recorded.link,
    steps: steps.length,
    starts: steps
      .slice(0, 100)
      .map(({ span }) => span!.start)
      .join(' '),
    code,
    output: steps
      .slice(0, step! + 1)
      .map(({ output }) => output)
      .join(''),
    hashes: scene.locations
      .all()
      .filter(isHash)
      .map((hash) => {
        const { name, inspection, entries } = scene.stateOf(hash);
        const { max, riter, eiter } = inspection;
        return {
          name,
          max,
          riter,
          eiter: eiter && legible(eiter),
          entries: entries.map(([key, value]) => [legible(key), value]),
        };
      }),
  };
  expect(JSON.parse(JSON.stringify(shown))).toEqual(recorded);
});

test('a script of the first release with an empty block, which perl rejects, still runs', () => {
  const { choices } = fromFragment(FORMAT_1);
  expect(runScript('say 1, map { } 2, 3', runtimeOf(choices[0])).output).toBe('1\n');
});

describe('a capture', () => {
  const bytes = new Uint8Array(readFileSync(join(ROOT, 'spec/fixtures/captures/format-1.json')));
  const plain = { source: 'my %h;', choices: [{ version: '5.36', seed: '0', perturbKeys: 0 }] } as const;
  const withCapture = (isShared: boolean) => ({
    ...plain,
    step: 2,
    selectedKey: 'pear',
    capture: { name: 'stock.json', bytes, isShared },
  });

  test('leaves no trace in a link unless it is shared', () => {
    expect(toFragment(withCapture(false))).toBe(toFragment({ ...plain, step: 0 }));
  });

  test('that is shared survives a link of format 2, also one that is out there', () => {
    const stored = readFileSync(join(ROOT, 'spec/fixtures/explorer-link-v2.txt'), 'utf8').trim();
    expect(fromFragment(stored)).toEqual(withCapture(true));
    const link = toFragment(withCapture(true));
    expect(link).toMatch(/^#v2\./);
    expect(fromFragment(link)).toEqual({ ...withCapture(true), source: '', choices: LESSONS[0].choices });
  });
});

test('any session survives a link, which needs no escaping anywhere', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(...HOSTILE_KEYS, '\ud800', '\0'));
  const choice = fc.record({
    version: fc.constantFrom(...PERL_VERSIONS),
    seed: text,
    perturbKeys: fc.constantFrom(0, 1, 2),
  });
  const sessions = fc.record(
    {
      lesson: text,
      source: text,
      choices: fc.array(choice, { minLength: 1, maxLength: 2 }),
      step: fc.nat(),
      selectedKey: text,
    },
    { requiredKeys: ['source', 'choices'] },
  );
  const property = fc.property(sessions, (session) => {
    expect(toFragment(session)).toMatch(/^#[\w.-]+$/);
    expect(fromFragment(toFragment(session))).toEqual(session);
  });
  fc.assert(property, { seed: 1 });
});

test.each(['.', ')', ').', ',', '%3E', '%22'])('a link that has taken %j from its sentence opens', (punctuation) => {
  expect(fromFragment(FORMAT_1 + punctuation)).toEqual(fromFragment(FORMAT_1));
});

test('a link that is cut short, or has one character changed, is refused', () => {
  for (let at = 1; at < FORMAT_1.length; at++) {
    const changed = FORMAT_1.slice(0, at) + (FORMAT_1[at] === 'A' ? 'B' : 'A') + FORMAT_1.slice(at + 1);
    for (const damaged of [FORMAT_1.slice(0, at), changed]) expect(() => fromFragment(damaged)).toThrow(LinkError);
  }
});

test.each([
  { source: 1 },
  { choices: [] },
  { choices: [null] },
  { choices: [{ version: '6', seed: '', perturbKeys: 0 }] },
  { choices: [{ version: '5.36', seed: '', perturbKeys: 3 }] },
  { step: -1 },
  { step: 0.5 },
  { selectedKey: {} },
])('a link that holds %j is refused', (fields) => {
  const session = { ...fromFragment(FORMAT_1), ...fields } as Session;
  expect(() => fromFragment(toFragment(session))).toThrow('damaged');
});

test('a link of a later format asks for an update', () => {
  expect(() => fromFragment('#v3.anything')).toThrow('This link has format 3, and this explorer reads up to 2');
});
