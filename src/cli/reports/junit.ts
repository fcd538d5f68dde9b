// A suite's report as JUnit XML, which CI services read: one test case for each file.
import type { FileReport, SuiteReport } from '../../engines/suite/report';
import { printable } from '../../scalar/quote';
import { fileDetails, summaryOf } from './suite-report';

type Attributes = Readonly<Record<string, string | number>>;

/** XML has no way to write most control characters, or U+FFFE and U+FFFF, so those get Perl's escapes. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function startTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${name}${pairs.join('')}>`;
}

/** A file that could not be judged is an error, and one that could is a failure. */
function resultOf({ verdict, outcome, known }: FileReport): 'failure' | 'error' | 'skipped' | undefined {
  if (verdict === 'same') return undefined;
  if (known || outcome === 'skipped') return 'skipped';
  return verdict === null ? 'error' : 'failure';
}

function testCase(file: FileReport): string {
  const { path, seconds, outcome, known } = file;
  const result = resultOf(file);
  const message = `${summaryOf(file)}${known ? ' (known from the baseline)' : ''}`;
  const details = fileDetails(file).map(escaped).join('\n');
  const start = startTag('testcase', { name: path, classname: 'perlhash', time: seconds.toFixed(3) });
  if (result === undefined) return `${start}${details && `<system-out>${details}</system-out>`}</testcase>`;
  const attributes: Attributes = result === 'skipped' ? { message } : { message, type: outcome };
  return `${start}${startTag(result, attributes)}${details}</${result}></testcase>`;
}

export function junitXml({ files }: SuiteReport): string {
  const count = (result: ReturnType<typeof resultOf>): number =>
    files.filter((file) => resultOf(file) === result).length;
  const time = files.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const totals = {
    name: 'perlhash hunt',
    tests: files.length,
    failures: count('failure'),
    errors: count('error'),
    time,
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    startTag('testsuites', totals),
    `  ${startTag('testsuite', { ...totals, skipped: count('skipped') })}`,
    ...files.map((file) => `    ${testCase(file)}`),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
