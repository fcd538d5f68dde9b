import { matchAll, regex } from 'perlhash/builtins';

import { matchAfter } from '../../src/builtins/patterns/engines';
import { describePattern } from '../../src/regex/describe';
import type { PerlPattern } from '../../src/regex/pattern';
import { isWideText } from '../../src/regex/positions';
import { perlMatches, spellMatches } from './perl-matches';
import type { Case } from './random-patterns';

function* byMatcher(source: string, flags: string, text: string) {
  const engine = (regex(source, flags) as PerlPattern).compiled.matcher(isWideText(text));
  for (let match = engine.find(text, 0, false, 0); match; match = matchAfter(match, engine)) yield match;
}

/** The cases in which perl differs from `regex`, from our matcher alone, or from the literal that may replace them. */
export function differencesFromPerl(cases: Case[]) {
  const answers = perlMatches(cases);
  return cases.flatMap(({ source, flags, texts }, i) => {
    const description = describePattern(source, flags);
    const literal = 'refusal' in description ? undefined : description.nativeLiteral;
    const ways = {
      regex: (text: string) => matchAll(regex(source, flags), text),
      matcher: (text: string) => byMatcher(source, flags, text),
      ...(literal && { literal: (text: string) => matchAll(new RegExp(literal.source, `${literal.flags}d`), text) }),
    };
    return texts
      .flatMap((text, j) =>
        Object.entries(ways).map(([way, run]) => {
          return { source, flags, text, way, perl: answers[i][j], ours: spellMatches(() => run(text)) };
        }),
      )
      .filter(({ perl, ours }) => perl !== ours)
      .slice(0, 1);
  });
}
