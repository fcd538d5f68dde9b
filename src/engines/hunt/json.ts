// The report for a program. docs/hunting.md describes its fields.
import { stripVTControlCharacters } from 'node:util';

import { type Group, statusOf } from './groups';
import { diffOf, type Report } from './report';

export function reportObject({ conclusion, finding, warnings, replay }: Report): object {
  const { verdict, groups, noise, stray, extra, replaysByChance } = conclusion;
  const sides = verdict === 'flaky' ? stray!.sides : groups.slice(0, 2).map(([{ outcomes }]) => outcomes);
  const canReplay = verdict !== 'flaky' && replaysByChance !== true;
  return {
    verdict: verdict === 'timed out' ? null : verdict,
    culprits: finding.culprits,
    agreeingRuns: finding.runs,
    ...resultsOf(groups, canReplay ? replay : undefined),
    diff: sides.length < 2 ? [] : diffOf(sides[0], sides[1]).map(stripVTControlCharacters),
    masked: noise.map(({ kind, output, line }) => ({ kind, output, line })),
    warnings: [...warnings, ...finding.notes, ...(extra === undefined ? [] : [`Mode 2 also gives: ${extra.text}`])],
  };
}

export function interruptedObject(groups: readonly Group[], replay: Report['replay']): object {
  const unknown = { verdict: null, culprits: [], agreeingRuns: 0 };
  return { ...unknown, ...resultsOf(groups, replay), diff: [], masked: [], warnings: ['Interrupted.'] };
}

function resultsOf(groups: readonly Group[], replay: Report['replay'] | undefined): object {
  const results = groups.map((group) => {
    const [{ trial }] = group;
    const { seed, mode } = trial;
    return { runs: group.length, status: statusOf(group), seed, mode, replay: replay?.(trial).text ?? null };
  });
  return { runs: groups.flat().length, results };
}
