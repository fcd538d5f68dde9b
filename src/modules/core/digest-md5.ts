// Digest::MD5
import { defineSubs } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import { DIGEST_METHODS, digesters, started } from './digest/digests';

export const [md5, md5_hex, md5_base64] = digesters('md5');

const start: Sub = ([invocant]) => started(invocant, 'md5');

defineSubs('Digest::MD5', { ...DIGEST_METHODS, new: start, reset: start });
