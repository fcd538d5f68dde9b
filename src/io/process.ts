import { existsSync, readFileSync } from 'node:fs';

import { PerlHash } from '../hash/perl-hash';
import { preservingIterator } from '../hash/xs';
import { isDefined } from '../scalar/truth';
import { bytesOf, decode_utf8, encode_utf8 } from './encoding';

let argumentList: string[] | undefined;
let variables: PerlHash<string> | undefined;

/** `@ARGV`, as bytes. Every call gives the same array, and `lines()` takes its paths from it, so shift options off it. */
export function argv(): string[] {
  // After `node -e CODE`, no script's name comes before the arguments.
  const hasScript = !process.execArgv.some((flag) => /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/.test(flag));
  return (argumentList ??= asReceived(process.argv.slice(hasScript ? 2 : 1), '/proc/self/cmdline'));
}

/** `%ENV`, as bytes and in perl's order. Every call gives the same hash: a copy of `process.env` at the first. */
export function env(): PerlHash<string> {
  // Perl presizes %ENV in just the releases and at just the sizes at which it presizes for a list.
  return (variables ??= new PerlHash(receivedVariables()));
}

/** What `%ENV` holds now. It makes no hash and moves no iterator, as either could change an order. */
export function currentVariables(): [name: string, value: string][] {
  const hash = variables;
  if (hash === undefined) return receivedVariables();
  return preservingIterator(hash, 'env', () => hash.entries().map(([name, value]) => [bytesOf(name), bytesOf(value)]));
}

/** `$ENV{$name}`, without making the hash. */
export function variableNamed(name: string): string | undefined {
  const value = variables ? variables.get(name) : receivedVariables().find((pair) => pair[0] === name)?.[1];
  return isDefined(value) ? bytesOf(value) : undefined;
}

function receivedVariables(): [string, string][] {
  const settings = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  return asReceived(settings, '/proc/self/environ').map(toPair);
}

function toPair(setting: string): [string, string] {
  const equals = setting.indexOf('=', 1);
  return [setting.slice(0, equals), setting.slice(equals + 1)];
}

/**
 * The bytes that the process was given. Node has decoded them, with U+FFFD for whatever is not UTF-8.
 * @param record Where Linux keeps the originals, each ended by a NUL.
 */
function asReceived(texts: string[], record: string): string[] {
  const isDamaged = texts.some((text) => text.includes('\ufffd'));
  const originals = isDamaged && existsSync(record) ? readFileSync(record, 'latin1').split('\0') : [];
  return texts.map((text) => {
    const index = originals.findIndex((original) => decode_utf8(original) === text);
    return index < 0 ? encode_utf8(text) : originals.splice(index, 1)[0];
  });
}
