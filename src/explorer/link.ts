// A link's fragment is `#v1.PAYLOAD.CHECKSUM`. Links live on in handouts, so format 1 must be read for ever.
import { PERL_VERSIONS, PerlRuntime } from '..';
import type { Choice, Session } from './session';

const FORMAT = 1;

export class LinkError extends Error {
  override readonly name = 'LinkError';
}

const DAMAGED = 'This link is damaged, perhaps cut short on its way. Ask for it again.';

/** Perl 5.8's unseeded one-at-a-time hash, which will never change. */
function checksum(payload: string): string {
  return new PerlRuntime({ version: '5.8', seed: 0 }).hashValue(payload).toString(16);
}

export function toFragment({ lesson, source, choices, step, selectedKey }: Session): string {
  const json = JSON.stringify({ lesson, source, choices, step, selectedKey });
  const ascii = json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const payload = btoa(ascii).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#v${FORMAT}.${payload}.${checksum(payload)}`;
}

/** Throws a `LinkError` whose message is for the reader. */
export function fromFragment(fragment: string): Session {
  const format = /^#v(\d{1,6})\./.exec(fragment)?.[1];
  if (Number(format) > FORMAT) {
    throw new LinkError(`This link has format ${format}, and this explorer reads format ${FORMAT}. Update perlhash.`);
  }
  const [, payload, sum] = /^#v1\.([\w-]+)\.([\da-f]+)$/.exec(fragment) ?? [];
  const session = payload !== undefined && sum === checksum(payload) ? decode(payload) : undefined;
  if (!isSession(session)) throw new LinkError(DAMAGED);
  return session;
}

function decode(payload: string): unknown {
  try {
    return JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    return undefined;
  }
}

function fieldsOf<Shape>(value: unknown): Partial<Record<keyof Shape, unknown>> {
  return typeof value === 'object' && value !== null ? value : {};
}

function isChoice(value: unknown): value is Choice {
  const { version, seed, perturbKeys } = fieldsOf<Choice>(value);
  return (
    PERL_VERSIONS.some((known) => known === version) &&
    typeof seed === 'string' &&
    [0, 1, 2].some((mode) => mode === perturbKeys)
  );
}

function isSession(value: unknown): value is Session {
  const { lesson = '', source, choices, step = 0, selectedKey = '' } = fieldsOf<Session>(value);
  return (
    [lesson, source, selectedKey].every((text) => typeof text === 'string') &&
    Array.isArray(choices) &&
    (choices.length === 1 || choices.length === 2) &&
    choices.every(isChoice) &&
    typeof step === 'number' &&
    Number.isInteger(step) &&
    step >= 0
  );
}
