// What to tell the user when the search names no line.
import { type Experiments, MOST_RUNS } from './experiments';
import { canReorder, type Site } from './read-trace';
import { locate } from './source-lines';
import { switchFor } from './switches';
import { HOW_TO_LIFT_TAINT, isTaintedByVariable } from './taint';

const MOST_HINTS = 3;
const MOST_UNPROVED = 10;

/** XS modules that are often handed a hash, and pass on nothing of its order. */
const HARMLESS_MODULES =
  /^(?:|builtin|constant|mro|Internals|UNIVERSAL|utf8|version.*|B|Storable|(?:Scalar|List|Sub|Ref)::Util.*)$/;

/** @param untraced What is known of the perls that ran untraced. */
export function explainNoTrace(untraced: readonly string[]): string[] {
  if (untraced.length > 0) return [];
  if (isTaintedByVariable()) {
    return [
      `No line was found, because PERL5OPT puts every perl under taint, where it runs untraced. ${HOW_TO_LIFT_TAINT}`,
    ];
  }
  return [
    'No line was found, because the program ran untraced. The tracer is loaded through PERL5OPT or NODE_OPTIONS: ' +
      `a cleared environment loses that, and a perl under taint ignores it. ${HOW_TO_LIFT_TAINT}`,
  ];
}

export function explainLimit(foundSoFar: readonly Site[]): string[] {
  const places = foundSoFar.slice(0, MOST_UNPROVED).map(fileAndLineOf);
  return [
    `No line was proved within the limit of ${MOST_RUNS} runs.`,
    ...(places.length > 0 ? [`Sort the walks at ${places.join(', ')}, and hunt again for the rest.`] : []),
  ];
}

/** @param site The statement that ran last before the objects were destroyed. */
export function explainDestruction(site: Site): string[] {
  return [
    `No line was proved, but the seed changes the order in which objects are destroyed, at or just after ${fileAndLineOf(site)}. ` +
      "Perl frees a hash's values in hash order, and calls their DESTROY in that order. " +
      'Empty the hash first, with `delete $h{$_} for sort keys %h`.',
  ];
}

/** @param hasOneSeed Whether the results vary under one seed, so that hash order need not be the cause at all. */
export function explainFailure<Result>(experiments: Experiments<Result>, hasOneSeed: boolean): string[] {
  const { addressSites, changingSites } = experiments;
  const sites = [...experiments.sites.values()];
  const hints = (matching: Site[], describe: (site: Site, place: string) => string): string[] => {
    const lines = matching.map((site) => describe(site, fileAndLineOf(site)));
    return [...new Set(lines)].slice(0, MOST_HINTS);
  };

  const unfixed = hints(
    sites.filter(
      (site) => site.isUsers && canReorder(site) && (addressSites.has(site.id) || changingSites.has(site.id)),
    ),
    ({ id }, place) =>
      `Not proved: the keys at ${place} ${addressSites.has(id) ? 'are addresses' : 'change from run to run'}, so no seed fixes their order.`,
  );
  if (hasOneSeed) return unfixed;

  const modules = hints(
    sites.filter(({ kind, module }) => kind === 'suspect' && !HARMLESS_MODULES.test(module)),
    (site, place) => {
      const mend = switchFor(site)?.mend;
      return `Not proved: ${place} hands a hash to the XS code of ${site.module}.${mend ? ` It sorts with ${mend}.` : ''}`;
    },
  );
  return [
    'No line was found: the runs differ even with every traced walk sorted. ' +
      'The order may come from XS code, a thread, a perl under taint, or `scalar %h`.',
    ...modules,
    ...unfixed,
  ];
}

function fileAndLineOf(site: Site): string {
  const { file, line } = locate(site);
  return `${file}:${line}`;
}
