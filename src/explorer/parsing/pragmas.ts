import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { refusalOfWord, REFUSALS } from './refusals';
import { meantBy } from './spelling';
import { nodesIn } from './syntax';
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
  const words = nodesIn(converter.items(imports)).flatMap((node) =>
    node.kind === 'words' ? node.words : node.kind === 'literal' ? [String(node.value)] : [],
  );
  const { pragmas, isOutermost } = converter.scope;
  const isModern = module === undefined && Number(/^v?5\.0?(\d\d)/.exec(version)?.[1]) >= 12;
  const namesUnicodeStrings = words.some((word) => /^(?:unicode_strings|:all|:5\.(?!10)\d\d.*)$/.test(word));
  pragmas.strict ||= isModern || module === 'strict';
  pragmas.unicodeStrings ||= isModern || (module === 'feature' && namesUnicodeStrings);
  if (module !== 'utf8' || pragmas.utf8) return;

  // A run has either text or bytes, so the pragma must cover all that it would change.
  const { firstNonAscii } = converter;
  if (firstNonAscii !== undefined && (firstNonAscii < start || !isOutermost)) {
    converter.refuse(['"use utf8" for a part of the script', 'move it to the top'], start);
  }
  pragmas.utf8 = true;
}
