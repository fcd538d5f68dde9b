import type { VNode } from 'preact';

import type { PerlRuntime } from '../..';
import { bucketOf } from '../running/chains';
import type { HashState } from '../running/scene';
import { counted, hex32, quoted } from '../narrating/wording';

const BYTES_SHOWN = 48;

interface Props {
  readonly state: HashState;
  readonly runtime: PerlRuntime;
  readonly hashKey: string;
}

/** The way from a key to its bucket. */
export function KeyDetails({ state: { name, inspection, entries }, runtime, hashKey: key }: Props): VNode {
  const bytes = runtime.keyBytes(key);
  const digits = Array.from(bytes.subarray(0, BYTES_SHOWN), (byte) => byte.toString(16).padStart(2, '0'));
  const hash = runtime.hashValue(key);
  const bitsUsed = Math.log2(inspection.max + 1);
  const bits = hash.toString(2).padStart(32, '0');
  const entry = entries.find(([other]) => other === key);

  return (
    <dl class="key-details">
      <dt>Key</dt>
      <dd>
        {quoted(key)} {entry ? `=> ${quoted(entry[1])}` : <span class="note">is not in {name}</span>}
      </dd>
      <dt>Bytes</dt>
      <dd>
        {digits.join(' ')}
        {bytes.length > BYTES_SHOWN && ' …'} <span class="note">({counted(bytes.length, 'byte')})</span>
      </dd>
      {inspection.rehashed ? (
        <>
          <dt>Bucket</dt>
          <dd>
            {entry && bucketOf(inspection, key)} <span class="note">(by the seeded function, since a rehash)</span>
          </dd>
        </>
      ) : (
        <>
          <dt>Hash</dt>
          <dd>{hex32(hash)}</dd>
          <dt>Bits</dt>
          <dd class="bits">
            {bits.slice(0, -bitsUsed)}
            <mark>{bits.slice(-bitsUsed)}</mark>
          </dd>
          <dt>Bucket</dt>
          <dd>
            {hash & inspection.max} <span class="note">(the low {bitsUsed} bits, or hash &amp; MAX)</span>
          </dd>
        </>
      )}
    </dl>
  );
}
