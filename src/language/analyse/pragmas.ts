import type { Use } from '../parse/syntax';
import { constantWords } from './constants';

/** What `package`, `use` and `no` have set where a statement stands. */
export interface Pragmas {
  readonly packageName: string;
  readonly strictRefs: boolean;
  readonly strictSubs: boolean;
  readonly integer: boolean;
  readonly bytes: boolean;
  readonly utf8: boolean;
  /** Bytes above 127 are letters too. */
  readonly unicodeStrings: boolean;
  /** `&`, `|` and `^` always take numbers. */
  readonly bitwise: boolean;
}

export const NO_PRAGMAS: Pragmas = {
  packageName: 'main',
  strictRefs: false,
  strictSubs: false,
  integer: false,
  bytes: false,
  utf8: false,
  unicodeStrings: false,
  bitwise: false,
};

/** The 36 of `v5.36`, `5.036` and `5.036_001`. */
export function seriesOf(version: string): number {
  const [, minor = '0', patch] = version.replace(/[v_:]/g, '').split('.');
  return /^[v:]/.test(version) || patch !== undefined ? Number(minor) : Number(minor.padEnd(3, '0').slice(0, 3));
}

function featuresOfSeries(series: number): Partial<Pragmas> {
  return { unicodeStrings: series >= 12, bitwise: series >= 28 };
}

export function afterUse(pragmas: Pragmas, use: Use): Pragmas {
  const isOn = !use.isNo;
  const words = (use.imports && constantWords(use.imports)) ?? [];
  const names = (word: string): boolean => words.length === 0 || words.includes(word);
  switch (use.module) {
    case undefined: {
      const series = seriesOf(use.version ?? '5');
      if (use.isNo) return pragmas;
      return { ...pragmas, ...featuresOfSeries(series), ...(series >= 12 && { strictRefs: true, strictSubs: true }) };
    }
    case 'strict':
      return { ...pragmas, ...(names('refs') && { strictRefs: isOn }), ...(names('subs') && { strictSubs: isOn }) };
    case 'integer':
    case 'bytes':
    case 'utf8':
      return use.imports === undefined ? { ...pragmas, [use.module]: isOn } : pragmas;
    case 'feature': {
      const bundle = words.find((word) => /^:\d/.test(word));
      const has = (feature: string): boolean => words.includes(feature) || words.includes(':all');
      return {
        ...pragmas,
        ...(bundle !== undefined && isOn && featuresOfSeries(seriesOf(bundle))),
        ...(has('unicode_strings') && { unicodeStrings: isOn }),
        ...(has('bitwise') && { bitwise: isOn }),
      };
    }
    default:
      return pragmas;
  }
}
