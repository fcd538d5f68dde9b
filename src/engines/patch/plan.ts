// From the culprits of a hunt to the files that must change, and their mends.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';

import { PerlSyntaxError } from '../../language/parse/parse';
import { isInside } from '../runs/output-paths';
import type { Culprit } from '../trace/search';
import type { CalledLine, SourceLine } from '../trace/source-lines';
import { findMends } from './mends/find-mends';
import { applyMends, type Mend, NoPatch, overlap } from './mends/mend';
import { PerlFile } from './mends/perl-file';
import { unifiedDiff } from './unified-diff';

export interface PlannedMend extends Mend {
  /** From the working folder, through no link. */
  readonly path: string;
  readonly line: number;
}

export class Plan {
  readonly mends: PlannedMend[] = [];
  private readonly files = new Map<string, PerlFile>();

  /** Throws `NoPatch` unless every culprit has a mend. */
  constructor(culprits: readonly Culprit[]) {
    for (const culprit of culprits) {
      const { file, line } = lineToMend(culprit);
      try {
        this.add(culprit);
      } catch (error) {
        if (error instanceof PerlSyntaxError) {
          throw new NoPatch(`${file}:${error.line} could not be read as Perl: ${error.message}`);
        }
        throw error instanceof NoPatch ? new NoPatch(`${file}:${line}: ${error.message}`) : error;
      }
    }
  }

  /** The text of every guilty file, by its path, with just these mends. */
  textsWith(mends: readonly PlannedMend[]): Map<string, string> {
    const mendsOf = (file: string): PlannedMend[] => mends.filter(({ path }) => path === file);
    return new Map([...this.files].map(([path, { source }]) => [path, applyMends(source, mendsOf(path))]));
  }

  diffOf(mends: readonly PlannedMend[]): string {
    const diffs = [...this.textsWith(mends)].map(([path, text]) => {
      const { source } = this.files.get(path)!;
      return text === source ? '' : unifiedDiff(sourceOfBuilt(path), source, text);
    });
    return diffs.join('');
  }

  private add(culprit: Culprit): void {
    if (culprit.addressKeys || culprit.changingKeys) {
      throw new NoPatch('Its keys change from run to run, so sorting by them fixes no order.');
    }
    const { file, line, source } = lineToMend(culprit);
    if (source === undefined) throw new NoPatch('That code is in no file.');
    if (/\.[cm]?[jt]sx?$/.test(file)) throw new NoPatch('Only Perl is patched.');
    const real = realpathSync(file);
    if (!isInside(real, process.cwd())) {
      throw new NoPatch('That file lies outside the working folder. Hunt from a folder that holds it.');
    }
    const path = relative('', real);
    if (!this.files.has(path)) this.files.set(path, new PerlFile(readFileSync(path, 'latin1')));

    for (const mend of findMends(this.files.get(path)!, { line, walk: culprit.walk, module: culprit.module?.name })) {
      const clashes = (other: PlannedMend): boolean =>
        other.path === path && (overlap(other, mend) || JSON.stringify(other.edits) === JSON.stringify(mend.edits));
      if (!this.mends.some(clashes)) this.mends.push({ ...mend, path, line });
    }
  }
}

/** Where the walk is in the Perl of a module that has a switch, the line to change is the one that calls the module. */
export function lineToMend(walk: CalledLine & Pick<Culprit, 'module'>): SourceLine {
  const isInModule = walk.module !== undefined && walk.file.endsWith(`/${walk.module.name.replaceAll('::', '/')}.pm`);
  return (isInModule ? walk.caller : undefined) ?? walk;
}

/** `make test` and `prove -b` run the copies in blib/, which the next build overwrites. */
export function sourceOfBuilt(path: string): string {
  const name = /^blib\/lib\/(.+)/s.exec(path)?.[1];
  const isSource = (other: string): boolean => existsSync(other) && readFileSync(other).equals(readFileSync(path));
  return (name === undefined ? undefined : [`lib/${name}`, name].find(isSource)) ?? path;
}
