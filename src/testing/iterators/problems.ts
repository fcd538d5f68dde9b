import { displayKey } from '../../scalar/quote';
import { type CallSite, type CallStack, formatSite } from '../observe/call-stack';

/** Two pieces of code that get in each other's way over one hash's iterator. */
export interface IteratorProblem {
  readonly kind: 'reset' | 'left-early' | 'nested' | 'insertion';
  /** The `each` of the loop that goes wrong. */
  readonly loop: CallSite;
  /** The call that makes it go wrong. */
  readonly culprit: CallSite;
  /** The loop had to be stopped. */
  readonly endless: boolean;
  readonly message: string;
}

/** What `watchIterators` found. If the function also threw, `cause` is what it threw. */
export class IteratorError extends Error {
  override readonly name = 'IteratorError';

  /** @internal */
  constructor(
    readonly problems: readonly IteratorProblem[],
    options?: ErrorOptions,
  ) {
    super(problems.map(({ message }) => message).join('\n\n'), options);
  }
}

/** Unwinds a loop that would not end. */
export class EndlessLoop extends Error {
  override readonly message = 'watchIterators stopped an each loop that showed no sign of ending';
}

export interface Finding {
  readonly kind: IteratorProblem['kind'];
  readonly loop: CallStack;
  readonly culprit: CallStack;
  /** The operation that reset the iterator, or the key that was inserted. */
  readonly detail?: string;
  readonly endless?: boolean;
}

interface Wording {
  readonly headline: string;
  readonly culprit: string;
  readonly mend: string;
}

const RESET_NAMES: Readonly<Record<string, string>> = { rewind: 'a rewind', assign: 'an assignment' };

const WORDINGS: Readonly<Record<Finding['kind'], (detail: string) => Wording>> = {
  reset: (operation) => ({
    headline: 'The iterator is reset in mid-loop, so the loop starts again.',
    culprit: `is reset by ${RESET_NAMES[operation] ?? operation}`,
    mend: 'Make that call before the loop, or use size or safekeys, which leave the iterator alone.',
  }),
  'left-early': () => ({
    headline: 'A loop starts midway, because another was left early.',
    culprit: 'goes on from each',
    mend: 'Reset the iterator with count() before the loop, or loop over keys().',
  }),
  nested: () => ({
    headline: 'Nested loops share the one iterator of a hash.',
    culprit: 'loses its place to each',
    mend: 'Loop over keys() in the outer loop, or give the inner one a stored iterator.',
  }),
  insertion: (key) => ({
    headline: 'A key is inserted in mid-loop, so the loop may skip or repeat keys.',
    culprit: `goes on after ${displayKey(key)} is inserted`,
    mend: 'Loop over keys(), or insert after the loop.',
  }),
};

export class Findings {
  anyEndless = false;

  private readonly undecided: (() => Finding | undefined)[] = [];

  /** @param decide Is called when the function has ended, since what happens until then may clear a finding. */
  add(decide: () => Finding | undefined): void {
    this.undecided.push(decide);
  }

  stopEndlessLoop(finding: Finding): never {
    this.anyEndless = true;
    this.undecided.unshift(() => ({ ...finding, endless: true }));
    throw new EndlessLoop();
  }

  /** One for each pair of calls, however often and in whichever ways they clash. */
  problems(): IteratorProblem[] {
    const findings = this.undecided.flatMap((decide) => decide() ?? []);
    // Until the outer loop comes back, an inner one looks like a loop that follows it. So that reading comes last.
    findings.sort((a, b) => Number(a.kind === 'left-early') - Number(b.kind === 'left-early'));
    const byParties = new Map<string, Finding>();
    for (const finding of findings) {
      const parties = [finding.loop, finding.culprit]
        .map(({ sites }) => formatSite(sites[0]))
        .sort()
        .join('\n');
      if (!byParties.has(parties)) byParties.set(parties, finding);
    }
    return [...byParties.values()].map(toProblem);
  }
}

function toProblem({ kind, loop, culprit, detail = '', endless = false }: Finding): IteratorProblem {
  const wording = WORDINGS[kind](detail);
  // Where a function clashes with itself, only its callers tell the parties apart.
  const showCallers = formatSite(loop.sites[0]) === formatSite(culprit.sites[0]);
  const fork = loop.sites.findIndex((site, depth) => formatSite(site) !== formatSite(culprit.sites[depth] ?? site));
  const place = ({ sites }: CallStack): string =>
    formatSite(sites[0]) + (showCallers && fork > 0 ? `, called from ${formatSite(sites[fork])}` : '');

  const message = [
    wording.headline + (endless ? ' It showed no sign of ending, and was stopped.' : ''),
    `  The loop at ${place(loop)}`,
    `  ${wording.culprit} at ${place(culprit)}`,
    wording.mend,
    ...(endless ? ['If the loop would have ended, raise maxRestarts.'] : []),
  ].join('\n');
  return { kind, loop: loop.sites[0], culprit: culprit.sites[0], endless, message };
}
