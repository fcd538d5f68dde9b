import * as hashUtil from 'perlhash/hash-util';
import * as moreUtils from 'perlhash/more-utils';
import * as safeKeys from 'perlhash/safe-keys';
import * as storedIterator from 'perlhash/stored-iterator';

import { describeWithPerl, runPerl } from '../perl/run-perl';

/** For each reason, the names that are left out for it. */
type LeftOut = Record<string, string[]>;

const MODULES: [module: string, port: object, leftOut: LeftOut][] = [
  ['Hash::SafeKeys', safeKeys, {}],
  ['Hash::StoredIterator', storedIterator, {}],
  ['Hash::MoreUtils', moreUtils, {}],
  [
    'Hash::Util',
    hashUtil,
    {
      'they belong to Hash::Util::FieldHash, whose job a WeakMap does': ['fieldhash', 'fieldhashes'],
      'a PerlHash is a reference already, so the name without "ref" serves for both': [
        'hashref_locked',
        'hashref_unlocked',
        'hidden_ref_keys',
        'legal_ref_keys',
        'lock_hashref',
        'lock_hashref_recurse',
        'lock_ref_keys',
        'lock_ref_keys_plus',
        'lock_ref_value',
        'unlock_hashref',
        'unlock_hashref_recurse',
        'unlock_ref_keys',
        'unlock_ref_value',
      ],
    },
  ],
];

for (const [module, port, leftOut] of MODULES) {
  describeWithPerl(module, [module], () => {
    test('every name that it exports is either offered or left out for a reason', () => {
      const exported = runPerl(`require ${module}; print join ' ', @${module}::EXPORT, @${module}::EXPORT_OK`);
      const accountedFor = [...Object.keys(port), ...Object.values(leftOut).flat()];
      expect(accountedFor.sort()).toEqual(exported.split(' ').sort());
    });
  });
}
