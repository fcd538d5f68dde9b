// A link's fragment is `#vFORMAT.PAYLOAD.CHECKSUM`. Links live on in handouts, so every format must be read for ever.
import { PERL_VERSIONS, PerlRuntime } from '..';
import { LESSONS } from './lessons';
import type { CaptureFile, Choice, Session } from './session';

/** Format 2 adds a capture. A link without one keeps to format 1, which every release reads. */
const LATEST_FORMAT = 2;

/** Browsers take addresses of about 2 MB, and mail and chat programs far less. */
export const MOST_BYTES_IN_LINK = 200_000;

export class LinkError extends Error {
  override readonly name = 'LinkError';
}

const DAMAGED = 'This link is damaged, perhaps cut short on its way. Ask for it again.';

/** Perl 5.8's unseeded one-at-a-time hash, which will never change. */
function checksum(payload: string): string {
  return new PerlRuntime({ version: '5.8', seed: 0 }).hashValue(payload).toString(16);
}

/** Unless a capture is shared, nothing of it goes in: not even the step. If it is, nothing of the script does. */
export function toFragment({ lesson, source, choices, step, selectedKey, capture }: Session): string {
  if (!capture) return encode(1, { lesson, source, choices, step, selectedKey });
  if (!capture.isShared) return encode(1, { lesson, source, choices, step: 0 });
  const text = Array.from(capture.bytes, (byte) => String.fromCharCode(byte)).join('');
  return encode(2, {
    source: '',
    choices: LESSONS[0].choices,
    step,
    selectedKey,
    capture: { name: capture.name, text },
  });
}

function encode(format: number, fields: object): string {
  const json = JSON.stringify(fields);
  const ascii = json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const payload = btoa(ascii).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#v${format}.${payload}.${checksum(payload)}`;
}

/** Throws a `LinkError` whose message is for the reader. */
export function fromFragment(fragment: string): Session {
  const format = Number(/^#v(\d{1,6})\./.exec(fragment)?.[1]);
  if (format > LATEST_FORMAT) {
    throw new LinkError(
      `This link has format ${format}, and this explorer reads up to ${LATEST_FORMAT}. Update perlhash.`,
    );
  }
  // A link at the end of a sentence, or in brackets, often takes the punctuation with it.
  const [, payload, sum] = /^#v[12]\.([\w-]+)\.([\da-f]+)(?:[^\da-zA-Z]|%[\dA-F]{2})*$/.exec(fragment) ?? [];
  const fields = payload !== undefined && sum === checksum(payload) ? decode(payload) : undefined;
  if (!isSession(fields)) throw new LinkError(DAMAGED);
  const { capture, ...session } = fields;
  return format === 1 ? session : { ...session, capture: captureFrom(capture) };
}

function captureFrom(value: unknown): CaptureFile {
  const { name, text } = fieldsOf<{ name: string; text: string }>(value);
  if (typeof name !== 'string' || typeof text !== 'string') throw new LinkError(DAMAGED);
  return { name, bytes: Uint8Array.from(text, (byte) => byte.charCodeAt(0)), isShared: true };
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
