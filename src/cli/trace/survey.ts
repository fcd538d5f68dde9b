// One traced run, to tell whether hash order had any chance to matter.
import type { Subject } from './experiments';
import { locate, type SourceLine } from './source-lines';
import { Tracer } from './tracer';

export interface Survey {
  /** How many places walked a hash of two keys or more. `undefined` if a part of the command ran untraced. */
  readonly walks: number | undefined;
  /** The places whose keys are addresses. */
  readonly addressWalks: readonly SourceLine[];
}

export async function survey(
  subject: Pick<Subject<unknown>, 'command' | 'folder' | 'run'>,
  seed: string,
): Promise<Survey> {
  const tracer = new Tracer(subject.command, subject.folder);
  const { trace } = await tracer.trace({}, (environment) => subject.run(seed, environment));
  const { perls, usedPackage, addressSites } = trace;
  const sites = [...new Map([...trace.sites.values()].map((site) => [site.id, site])).values()];
  const isWhole = (perls.length > 0 || usedPackage) && perls.every(({ state }) => state === 'traced');
  return {
    walks: isWhole ? sites.filter(({ kind }) => kind !== 'suspect').length : undefined,
    addressWalks: sites.filter(({ id }) => addressSites.has(id)).map(locate),
  };
}
