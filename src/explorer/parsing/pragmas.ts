import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { refusalOfWord, REFUSALS } from './refusals';
import { meantBy } from './spelling';
import { didYouMean } from './words';

/** The `use` lines that a pasted script can keep, with `use v5.36` and `no warnings`. */
const KNOWN_MODULES = ['strict', 'warnings', 'utf8', 'feature', 'Hash::SafeKeys'];

export function checkUse(converter: Converter, { isNo, module, version = '', imports, start }: Perl.Use): void {
  if (isNo) {
    if (module !== 'warnings') converter.refuse(refusalOfWord('no'), start);
    return;
  }
  if (module === undefined ? !/^v?5\./.test(version) : !KNOWN_MODULES.includes(module)) {
    const offset = converter.tokenAfter(start + 'use'.length);
    const meant = meantBy(module ?? '', KNOWN_MODULES);
    if (meant !== undefined) converter.fail(didYouMean(`use ${module}`, `use ${meant}`), offset);
    converter.refuse(REFUSALS.module, offset);
  }
  converter.items(imports);
  const release = module === undefined ? Number(/^v?5\.0?(\d\d)/.exec(version)?.[1]) : 0;
  if (module === 'strict' || release >= 12) converter.scope.strict = true;
}
