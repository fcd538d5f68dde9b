// Runs the examples in README.md and docs/. docs/contributing.md has the conventions.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

import ts from 'typescript';

import { describeWithTracer } from '../engines/trace/support';
import { describeWithPerl } from '../perl/run-perl';
import { CLI, ROOT, temporaryFolder } from '../support/cli';
import { runTypeScript } from '../support/run-typescript';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md'));

const CODE_BLOCK = /^```(.*)\n([^]*?)^```$/gm;

const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');

const blocks = PAGES.flatMap((page) => {
  const text = textOf(page);
  return [...text.matchAll(CODE_BLOCK)].map(({ 1: language, 2: code, index }) => ({
    page,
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

/** What a reader of the guides has: a folder with the package installed, and a copy of the examples. */
function projectFor(page: string): string {
  const project = join(home, page);
  cpSync(join(ROOT, 'examples'), join(project, 'examples'), { recursive: true });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/perlhash'));
  return project;
}

function outputOf(command: string, cwd: string): string {
  const script = `exec 2>&1\n${command.replace(/npx (?=perlhash|tsx)/g, '')}`;
  return spawnSync('bash', ['-c', script], { cwd, env, input: '', encoding: 'utf8' }).stdout.replace(PROGRESS_LINE, '');
}

const fileShownBy = (language: string) => /^\w+ (\S+\.\w+)$/.exec(language)?.[1];

/** A page is one test, since its commands build on each other. */
function testTerminalExamples(isWanted: (text: string) => boolean): void {
  for (const page of PAGES.filter((page) => isWanted(textOf(page)))) {
    const steps = blocks.filter(
      (block) => block.page === page && (block.language === 'console' || fileShownBy(block.language)),
    );
    if (steps.length === 0) continue;
    test(page, () => {
      const project = projectFor(page);
      for (const { language, code } of steps) {
        const file = fileShownBy(language);
        if (file) expect(readFileSync(join(project, file), 'utf8')).toBe(code);
        for (const exchange of file ? [] : code.split(/^\$ /m).slice(1)) {
          const [, command, output] = /^((?:.*\\\n)*.*)\n([^]*)/.exec(exchange)!;
          expect(`${command}\n${outputOf(command, project)}`).toBe(`${command}\n${output}`);
        }
      }
    });
  }
}

const traces = (text: string) => /^\$ (npx )?perlhash (hunt|compare)/m.test(text);

describeWithPerl('terminal examples', [], () => testTerminalExamples((text) => !traces(text)));
describeWithTracer('terminal examples that trace perl', [], () => testTerminalExamples(traces));

test("the README's first command is the one that the porting guide runs", () => {
  const [, command] = /^npm ci && (npx perlhash port .*)/m.exec(textOf('README.md'))!;
  expect(textOf('docs/porting.md')).toContain(`\n$ ${command}\n`);
});

const proseOf = (page: string) => textOf(page).replace(CODE_BLOCK, '');

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page: string) {
  const links = proseOf(page)
    .replace(/`.*?`/g, '')
    .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g);
  return [...links].map(([, file, anchor]) => ({ page, target: file ? join(dirname(page), file) : page, anchor }));
}

test('each link leads to a file, and to a heading if it names one', () => {
  const deadLinks = PAGES.flatMap(linksOf).filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(deadLinks).toEqual([]);
});

test('the README lists every page', () => {
  const listed = ['README.md', ...linksOf('README.md').map(({ target }) => target)];
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual([]);
});
