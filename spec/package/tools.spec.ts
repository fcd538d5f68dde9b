// perlhash/tools from the packed package.
import { describeWithPerl } from '../perl/run-perl';
import { projectWithPackage, tool } from '../support/packed';

const project = projectWithPackage(['@types/node']);

const CALLS = `
  const perl = ['perl', '-le', 'print keys %{{ a => 1, b => 2 }}'];
  const port = ['node', '-p', "new (require('perlhash').PerlHash)([['a', 1], ['b', 2]]).keys().join('')"];
  const hunted = await hunt({ command: perl, runs: 8, trace: false });
  const compared = await compare({ perl, port, runs: 2 });
  const verdicts = hunted.verdict + ' ' + compared.verdict;`;

describeWithPerl('hunt and compare', [], () => {
  test('work in a plain script, which then ends, and print nothing', () => {
    project.write('plain.mjs', `import { compare, hunt } from 'perlhash/tools'; ${CALLS} console.log(verdicts);`);
    expect(project.run(process.execPath, ['plain.mjs'])).toEqual({ status: 0, stdout: 'order same\n', stderr: '' });
  });

  test('work in Jest', () => {
    project.write(
      'tools.test.js',
      `const { compare, hunt } = require('perlhash/tools');
      test('tools', async () => { ${CALLS} expect(verdicts).toBe('order same'); }, 100000);`,
    );
    const config = JSON.stringify({ transform: {}, cacheDirectory: '../cache' });
    const { stderr } = project.run(process.execPath, [require.resolve('jest/bin/jest'), '-i', '--config', config]);
    expect(stderr).toContain('1 passed');
  });
});

test('their options and reports have types', () => {
  project.write(
    'typed.mts',
    `import { compare, hunt, port as translate } from 'perlhash/tools'; ${CALLS}
    const gapLine: number = (await translate({ script: 'a.pl', check: [] })).notes[0].line;
    const line: number = hunted.culprits[0].line;
    // @ts-expect-error There is no such verdict.
    compared.verdict === 'order';
    // @ts-expect-error A command is an array of words.
    await hunt({ command: 'perl' });`,
  );
  const options = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022'];
  expect(project.run(tool('tsc'), [...options, 'typed.mts'])).toMatchObject({ status: 0, stdout: '' });
});
