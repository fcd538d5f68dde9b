// What Digest::MD5 and Digest::SHA have in common, on Node's hash functions.
import { createHash, createHmac, type Hash } from 'node:crypto';

import { bless, ref } from '../../../builtins/bless';
import type { Sub } from '../../../builtins/program/subs';
import { isWide, join } from '../../../builtins/text';
import { Cell } from '../../../scalar/cell';
import { asHandle } from '../../../io/handles/naming';
import { isReference } from '../../../scalar/references';
import { type Scalar, toPerlString } from '../../../scalar/stringify';

type Form = 'binary' | 'hex' | 'base64';
type Digester = (parts?: readonly Scalar[]) => string;
type InThreeForms = [bytes: Digester, hex: Digester, base64: Digester];

export function toBuffer(value: Scalar): Buffer {
  const text = toPerlString(value);
  if (isWide(text)) throw new Error('Wide character in subroutine entry');
  return Buffer.from(text, 'latin1');
}

/** Perl's digests leave out the padding of base64. */
function finish(hash: Pick<Hash, 'digest'>, form: Form): string {
  return form === 'base64' ? hash.digest(form).replace(/=+$/, '') : hash.digest(form);
}

function inThreeForms(feed: (parts: readonly Scalar[]) => Pick<Hash, 'digest'>): InThreeForms {
  const inForm =
    (form: Form): Digester =>
    (parts = []) =>
      finish(feed(parts), form);
  return [inForm('binary'), inForm('hex'), inForm('base64')];
}

export function digesters(algorithm: string): InThreeForms {
  return inThreeForms((parts) => createHash(algorithm).update(toBuffer(join('', parts))));
}

/** The last part is the key. */
export function keyedDigesters(algorithm: string): InThreeForms {
  return inThreeForms((parts) =>
    createHmac(algorithm, toBuffer(parts.at(-1))).update(toBuffer(join('', parts.slice(0, -1)))),
  );
}

interface State {
  readonly algorithm: string;
  readonly hash: Hash;
}

const states = new WeakMap<object, State>();

export function stateOf(digest: Scalar): State {
  const state = isReference(digest) ? states.get(digest) : undefined;
  if (state === undefined) throw new Error('Not a reference to a Digest object');
  return state;
}

/** Starts an object afresh, or makes one of a class. */
export function started(invocant: Scalar, algorithm: string, hash: Hash = createHash(algorithm)): Scalar {
  const digest = isReference(invocant) ? invocant : bless(new Cell(0), toPerlString(invocant));
  states.set(digest, { algorithm, hash });
  return digest;
}

export function add(digest: Scalar, bytes: Scalar): Scalar {
  stateOf(digest).hash.update(toBuffer(bytes));
  return digest;
}

/** Reading the result starts the object afresh. */
function reader(form: Form): Sub {
  return ([digest]) => {
    const { algorithm, hash } = stateOf(digest);
    started(digest, algorithm);
    return finish(hash, form);
  };
}

const BLOCK_SIZE = 65_536;

export const DIGEST_METHODS: Readonly<Record<string, Sub>> = {
  add: ([digest, ...parts]) => add(digest, join('', parts)),
  addfile([digest, file]) {
    const [handle, block] = [asHandle(file), new Cell<Scalar>('')];
    if (handle.fileno() === undefined) throw new Error('No filehandle passed');
    while (handle.read(block, BLOCK_SIZE)) add(digest, block.value);
    return digest;
  },
  clone: ([digest]) => started(ref(digest), stateOf(digest).algorithm, stateOf(digest).hash.copy()),
  digest: reader('binary'),
  hexdigest: reader('hex'),
  b64digest: reader('base64'),
};
