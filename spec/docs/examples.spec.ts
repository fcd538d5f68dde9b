// Runs the examples in README.md and docs/. docs/contributing.md has the conventions.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';

import ts from 'typescript';

import { describeWithTracer } from '../engines/trace/support';
import { describeWithPerl } from '../perl/run-perl';
import { CLI, ROOT, temporaryFolder } from '../support/cli';
import { runTypeScript } from '../support/run-typescript';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`)];

const blocks = PAGES.filter((page) => page.endsWith('.md')).flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
});

/** Turns `expression; // => value` and `expression; // throws text` into assertions. */
function withAssertions(code: string): string {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  let checked = '';
  let copied = 0;
  const visit = (node: ts.Node): void => {
    const claim = ts.isExpressionStatement(node) && /^\s*\/\/ (=>|throws) (.+)/.exec(code.slice(node.end));
    if (!claim) return ts.forEachChild(node, visit);
    const expression = node.expression.getText();
    checked += code.slice(copied, node.getStart());
    checked +=
      claim[1] === '=>'
        ? `expect(${expression}).toEqual(${claim[2]});`
        : `expect(() => ${expression}).toThrow(${JSON.stringify(claim[2])});`;
    copied = node.end + claim[0].length;
  };
  visit(file);
  checked += code.slice(copied);
  if (/\/\/ (=>|throws) /.test(checked)) throw new Error('A claim must follow an expression statement');
  return checked;
}

function testTypeScriptExamples(isWanted: (code: string) => boolean): void {
  for (const [index, { place, language, code }] of blocks.entries()) {
    if (language !== 'ts' || !isWanted(code)) continue;
    test(place, async () => {
      const tests: (() => unknown)[] = [];
      const test = (_name: string, body: () => unknown) => tests.push(body);
      const output = await runTypeScript(withAssertions(code), undefined, { test });
      for (const body of tests) await body();

      const next = blocks[index + 1];
      if (next?.language === 'text output') expect(output).toBe(next.code);
      else expect.hasAssertions();
    });
  }
}

const usesTools = (code: string) => code.includes('perlhash/tools');

describe('TypeScript examples', () => testTypeScriptExamples((code) => !usesTools(code)));
describeWithTracer('TypeScript examples that trace perl', [], () => testTypeScriptExamples(usesTools));

/** A busy machine makes the command report its progress, which the docs leave out. */
const PROGRESS_LINE = /^\d+\/\d+ [a-z][a-z\d, ]+\n/gm;

const home = temporaryFolder();
symlinkSync(CLI, join(home, 'perlhash'));
const path = [home, join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
const env = { ...process.env, PATH: path };

function inBash(command: string, input = ''): string {
  const script = `exec 2>&1\n${command.replace(/npx (?=perlhash|tsx)/g, '')}`;
  return spawnSync('bash', ['-c', script], { cwd: ROOT, env, input, encoding: 'utf8' }).stdout.replace(
    PROGRESS_LINE,
    '',
  );
}

const TRACING_COMMAND = /^(?:npx )?(perlhash (?:hunt|compare) [^|]*?)(?: \| (.*))?$/;
const tracedOutputs = new Map<string, string>();

/** Several pages show one hunt or comparison, whole or in part, and that runs once. */
function outputOf(command: string): string {
  const [, tracing, filter = 'cat'] = TRACING_COMMAND.exec(command) ?? [];
  if (tracing === undefined) return inBash(command);
  if (!tracedOutputs.has(tracing)) tracedOutputs.set(tracing, inBash(tracing));
  return inBash(filter, tracedOutputs.get(tracing));
}

function testTerminalExamples(examples: typeof blocks): void {
  for (const { place, code } of examples) {
    test(place, () => {
      for (const exchange of code.split(/^\$ /m).slice(1)) {
        const [, command, output] = /^((?:.*\\\n)*.*)\n([^]*)/.exec(exchange)!;
        expect(outputOf(command)).toBe(output);
      }
    });
  }
}

const terminalExamples = blocks.filter(({ language }) => language === 'console');
const traces = ({ code }: { code: string }) => /perlhash (hunt|compare)/.test(code);

describeWithPerl('terminal examples', [], () => {
  testTerminalExamples(terminalExamples.filter((example) => !traces(example)));
});

describeWithTracer('terminal examples that trace perl', [], () => {
  testTerminalExamples(terminalExamples.filter(traces));
});
