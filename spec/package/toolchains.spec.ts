// The packed package under the loaders, bundlers and editors that users have.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';

import { buildSync } from 'esbuild';

import entryPoints from '../../scripts/entry-points.cjs';
import { CHROMIUM, launchChromium } from '../support/browser';
import { describeWithToolchains, projectWithPackage, tool, toolchain } from '../support/packed';
import { recordingOf } from '../support/recordings';
import { describeWhen } from '../support/requirements';

const project = projectWithPackage();
const INSTALLED = join(project.folder, 'node_modules/perlhash');
/** The others need Node, or a test runner. */
const FOR_BROWSERS = entryPoints.filter(({ name }) => !/^perlhash\/(io|tools|core\/.*|testing\/setup)$/.test(name));

const { perl, seed, hashes } = recordingOf('5.36').find(({ kind }) => kind === 'hashes')!;

describe('a program that mixes import and require has one PerlHash and one ambient runtime', () => {
  project.write(
    'required.cjs',
    `exports.core = require('perlhash');
    exports.safeKeys = require('perlhash/safe-keys');`,
  );
  const MIX = `import { PerlHash, PerlRuntime, setRuntime } from 'perlhash';
    import required from './required.cjs';
    setRuntime(new PerlRuntime({ version: '5.16' }));
    const facts = [
      required.core.PerlHash === PerlHash,
      new required.core.PerlHash().runtime.version,
      required.safeKeys.safekeys(new PerlHash([['a', 1]])),
    ].join(' ');`;
  const FACTS = 'true 5.16 a';
  const program = project.write('mix.mjs', `${MIX}\nconsole.log(facts);`);
  project.write('mix.test.mjs', `${MIX}\ntest('mix', () => expect(facts).toBe('${FACTS}'));`);
  const printedBy = (command: string, ...args: string[]) => project.run(command, args).stdout.trim();

  test('in Node', () => {
    expect(printedBy(process.execPath, program)).toBe(FACTS);
  });

  test.each([
    ['node', {}],
    ['browser', { customExportConditions: ['browser'] }],
  ])("under Jest's ES modules, with the conditions of a %s", (_, testEnvironmentOptions) => {
    const config = { testMatch: ['**/mix.test.mjs'], transform: {}, testEnvironmentOptions, cacheDirectory: 'cache' };
    const jest = [require.resolve('jest/bin/jest'), '--runInBand', '--config', JSON.stringify(config)];
    expect(project.run(process.execPath, ['--experimental-vm-modules', ...jest]).stderr).toContain('1 passed');
  });

  test.each(['node', 'browser'] as const)('bundled by esbuild for a %s', (platform) => {
    const outfile = join(project.folder, `esbuild-${platform}.js`);
    buildSync({ entryPoints: [program], bundle: true, platform, outfile });
    expect(printedBy(process.execPath, outfile)).toBe(FACTS);
  });

  test('in tsx', () => {
    expect(printedBy(tool('tsx'), program)).toBe(FACTS);
  });

  describeWithToolchains('in other tools', () => {
    test.each([['bun'], ['deno', 'run', '--allow-all']])('%s', (name, ...args) => {
      expect(printedBy(toolchain(name), ...args, program)).toBe(FACTS);
    });

    test('vitest', () => {
      expect(printedBy(toolchain('vitest'), 'run', '--globals', 'mix.test.mjs')).toContain('1 passed');
    });
  });
});

describe('a bundle', () => {
  function bundle(contents: string) {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: project.folder },
      bundle: true,
      minify: true,
      platform: 'browser',
      globalName: 'bundle',
      metafile: true,
      write: false,
    });
    const paths = Object.entries(Object.values(metafile.outputs)[0].inputs)
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .flatMap(([path]) => path.split('/dist/esm/').slice(1));
    return { code: outputFiles[0].text, folders: new Set(paths.map((path) => path.split('/')[0])) };
  }

  test('of cmp has no hash in it, and is at most 3 kB', () => {
    const { code, folders } = bundle(`import { cmp } from 'perlhash'; console.log(cmp);`);
    expect([...folders].filter((folder) => folder !== 'runtime')).toEqual(['scalar']);
    expect(code.length).toBeLessThanOrEqual(3000);
  });

  test('of PerlHash has nothing that is built on it, and is at most 50 kB', () => {
    const { code, folders } = bundle(`import { PerlHash } from 'perlhash'; console.log(PerlHash);`);
    expect(folders).toContain('hash');
    for (const folder of ['idioms', 'builtins', 'io', 'modules', 'testing']) expect(folders).not.toContain(folder);
    expect(code.length).toBeLessThanOrEqual(50_000);
  });

  test('of every entry point for browsers runs without Node', () => {
    const { code } = bundle(
      FOR_BROWSERS.map(({ name }, index) => `export * as entry${index} from '${name}';`).join(''),
    );
    const inEveryBrowser = { TextDecoder, TextEncoder };
    const { PerlRuntime } = runInNewContext(`var self = globalThis; ${code}; bundle.entry0`, inEveryBrowser);
    const runtime = new PerlRuntime({ version: perl, seed });
    expect(hashes!.map(([key]) => [key, runtime.hashValue(key)])).toEqual(hashes);
  });
});

describeWhen(CHROMIUM !== undefined, 'chromium', 'a module script', () => {
  test('loads every entry point for browsers, with no bundler', async () => {
    const imports = Object.fromEntries(FOR_BROWSERS.map(({ name, path }) => [name, `/dist/esm/${path}.js`]));
    const body = `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>
      <script type="module">
        ${FOR_BROWSERS.map(({ name }) => `import '${name}';`).join('\n')}
        import { PerlRuntime } from 'perlhash';
        const runtime = new PerlRuntime({ version: '${perl}', seed: '${seed}' });
        globalThis.hashValue = (key) => runtime.hashValue(key);
      </script>`;

    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      // Requests are answered from here, and never reach a socket.
      await page.route('**/*', (route) => {
        const { pathname } = new URL(route.request().url());
        return route.fulfill(pathname === '/' ? { body, contentType: 'text/html' } : { path: INSTALLED + pathname });
      });
      await page.goto('http://localhost/');
      const script = `${JSON.stringify(hashes)}.map(([key]) => [key, hashValue(key)])`;
      expect(await page.evaluate(script)).toEqual(hashes);
    } finally {
      await browser.close();
    }
  });
});

describe('the installed files', () => {
  const filesEndingIn = (end: string) =>
    (readdirSync(INSTALLED, { recursive: true }) as string[]).filter((file) => file.endsWith(end));
  const missing = (file: string, targets: string[]) =>
    targets
      .filter((target) => !existsSync(join(INSTALLED, dirname(file), target)))
      .map((target) => `${file}: ${target}`);

  test('hold all that the README and the docs link to', () => {
    const pages = filesEndingIn('.md');
    expect(pages).toEqual(expect.arrayContaining(['README.md', join('docs', 'api.md')]));
    const deadLinks = pages.flatMap((page) => {
      const prose = readFileSync(join(INSTALLED, page), 'utf8').replace(/```[^]*?```|`.*?`/g, '');
      return missing(page, prose.match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? []);
    });
    expect(deadLinks).toEqual([]);
  });

  test('lead "go to definition" from each declaration to its source', () => {
    const declarations = filesEndingIn('.d.ts');
    expect(declarations).toContain(join('dist', 'index.d.ts'));
    const sourcesOf = (file: string) => JSON.parse(readFileSync(join(INSTALLED, `${file}.map`), 'utf8')).sources;
    const compiled = declarations.filter((file) => file.startsWith('dist'));
    expect(compiled.flatMap((file) => missing(file, sourcesOf(file)))).toEqual([]);
  });
});
