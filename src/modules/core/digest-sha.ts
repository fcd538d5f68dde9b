// Digest::SHA
import { notPorted } from '../../builtins/program/errors';
import { defineSubs } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import { FileHandle } from '../../io/handles/file-handle';
import { handleIn } from '../../io/handles/naming';
import { special } from '../../builtins/program/special';
import { isReference } from '../../scalar/references';
import { toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { DIGEST_METHODS, digesters, keyedDigesters, started, stateOf } from './digest/digests';

export const [sha1, sha1_hex, sha1_base64] = digesters('sha1');
export const [sha224, sha224_hex, sha224_base64] = digesters('sha224');
export const [sha256, sha256_hex, sha256_base64] = digesters('sha256');
export const [sha384, sha384_hex, sha384_base64] = digesters('sha384');
export const [sha512, sha512_hex, sha512_base64] = digesters('sha512');

export const [hmac_sha1, hmac_sha1_hex, hmac_sha1_base64] = keyedDigesters('sha1');
export const [hmac_sha224, hmac_sha224_hex, hmac_sha224_base64] = keyedDigesters('sha224');
export const [hmac_sha256, hmac_sha256_hex, hmac_sha256_base64] = keyedDigesters('sha256');
export const [hmac_sha384, hmac_sha384_hex, hmac_sha384_base64] = keyedDigesters('sha384');
export const [hmac_sha512, hmac_sha512_hex, hmac_sha512_base64] = keyedDigesters('sha512');

/** Only the digits of the algorithm's name count, as in `SHA-256`. An unknown one gives `undef`. */
const start: Sub = ([invocant, name]) => {
  if (!isDefined(name)) return started(invocant, isReference(invocant) ? stateOf(invocant).algorithm : 'sha1');
  const digits = toPerlString(name).replace(/\D/g, '');
  if (!/^(?:1|384|(?:512)?(?:224|256)|512)$/.test(digits)) return undefined;
  return started(invocant, `sha${digits.replace(/^512(?=.)/, '512-')}`);
};

/** It also takes the name of a file. */
const addfile: Sub = ([digest, file, mode], context) => {
  if (handleIn(file)) return DIGEST_METHODS.addfile([digest, file], context);
  if (mode === 'U' || mode === '0') notPorted(`the mode ${mode} of Digest::SHA's addfile`);
  const handle = new FileHandle();
  if (!(file === '-' ? handle.open('-') : handle.open('<:raw', file))) {
    throw new Error(`Open failed: ${toPerlString(special.errno)}`);
  }
  DIGEST_METHODS.addfile([digest, handle], context);
  handle.close();
  return digest;
};

defineSubs('Digest::SHA', { ...DIGEST_METHODS, new: start, reset: start, addfile });
