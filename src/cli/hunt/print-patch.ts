import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

import type { HuntOptions } from '../../engines/hunt/hunt';
import { huntReport } from '../../engines/hunt/report';
import { huntAndPatch } from '../../engines/patch/patch';
import { printableJson } from '../../scalar/quote';
import { huntLines, huntLinesBeforeSearch } from '../reports/hunt-report';
import { paragraphs } from '../reports/parts';
import { patchJson, patchLines } from '../reports/patch-report';
import type { Terminal } from '../run-engine';

/** `hunt --patch FILE`. Resolves to the exit status, which is that of the hunt. */
export async function printPatch(
  file: string,
  options: HuntOptions & { readonly json?: boolean },
  printReport: Terminal['printReport'],
): Promise<number> {
  checkPatchFile(file);
  const { json } = options;
  const { found, patch } = await huntAndPatch(options, (soFar) =>
    printReport(json ? [] : huntLinesBeforeSearch(soFar)),
  );
  if ('diff' in patch) writeFileSync(file, patch.diff, 'latin1');
  printReport(
    json
      ? [printableJson({ ...huntReport(found), patch: patchJson(patch, file) }, 2)]
      : paragraphs(huntLines(found), patchLines(patch, file)),
  );
  return 'conclusion' in found && found.conclusion.verdict === 'same' ? 0 : 1;
}

/** `--patch report.pl` is an easy mistake, and must not cost the script. */
function checkPatchFile(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  const holdsOtherText = stats?.isFile() && stats.size > 0 && !/^--- "?a\//.test(readFileSync(file, 'latin1'));
  if (file === '' || stats?.isDirectory() || holdsOtherText) {
    throw new Error(`--patch takes the file to write, such as order.patch, and will not replace '${file}'`);
  }
  try {
    accessSync(stats === undefined ? dirname(file) : file, constants.W_OK);
  } catch (cause) {
    throw new Error(`Cannot write ${file}: ${(cause as Error).message}`, { cause });
  }
}
