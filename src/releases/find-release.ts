import type { Release } from './release';
import { SERIES } from './table';

/** The series that are modelled, oldest first: `'5.8'` to `'5.42'`. */
export const PERL_VERSIONS: readonly string[] = Object.freeze(SERIES.map(({ release }) => release.version));

/** `5.36`, `5.36.0` and `v5.36.0`, as `$^V` has it. */
const DOTTED = /^v?5\.([1-9]\d?)(?:\.(\d{1,3}))?$/;

/** `5.036` and `5.036000`, as `$]` has it. */
const DECIMAL = /^5\.(0\d\d)(?:_?(\d{3}))?$/;

/** The rules of the release that `version` names. */
export function findRelease(version: string): Release {
  if (typeof version !== 'string') {
    throw new TypeError(`version must be a string such as '5.36', since the number 5.30 is 5.3; got ${typeof version}`);
  }
  const [, minor, patchText] = DOTTED.exec(version) ?? DECIMAL.exec(version) ?? [];
  const series = SERIES.find(({ release }) => release.version === `5.${Number(minor)}`);
  if (!series) {
    throw new RangeError(`Perl ${JSON.stringify(version)} is not modelled. Use one of ${PERL_VERSIONS.join(', ')}`);
  }

  const { release, lastPatch = Infinity, earlier = [] } = series;
  if (patchText === undefined) return release;
  const patch = Number(patchText);
  if (patch > lastPatch) {
    throw new RangeError(
      `Perl ${version} is not modelled: its series ends at ${release.version}.${lastPatch}. ` +
        `Use one of ${PERL_VERSIONS.join(', ')}`,
    );
  }
  const rules = earlier.find(({ upToPatch }) => patch <= upToPatch)?.rules;
  return rules ? { ...release, ...rules, version: `${release.version}.${patch}` } : release;
}
