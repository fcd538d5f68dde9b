// Output and input in real processes: pipes, terminals, and the ways in which a program can end.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl } from '../perl/run-perl';
import { ROOT } from '../support/cli';
import { describeWhen } from '../support/requirements';
import { programRunner } from './run-program';

const TOOLS = join(ROOT, 'spec/toolchains/node_modules/.bin');
const ENGINES = [
  { name: 'Node', path: process.execPath, flags: '' },
  { name: 'Bun', path: join(TOOLS, 'bun'), flags: '--no-install' },
  { name: 'Deno', path: join(TOOLS, 'deno'), flags: 'run --allow-read --allow-write --allow-env --no-remote' },
];

/** Several times what a pipe holds. */
const COUNT = 50_000;
const NUMBERS = Array.from({ length: COUNT }, (_, i) => `${i}\n`).join('');

/** Takes one byte, to be sure that the program has started, and then keeps it waiting. */
const SLOW_READER = '{ dd bs=1 count=1 2>/dev/null; sleep 0.3; cat; }';

for (const { name, path, flags } of ENGINES) {
  describeWhen(existsSync(path), 'npm ci --prefix spec/toolchains', `in ${name}`, () => {
    const { port } = programRunner(`env DENO_NO_UPDATE_CHECK=1 DO_NOT_TRACK=1 ${path} ${flags}`);

    test.each([
      ['a normal end', '', 0],
      ['process.exit', 'process.exit(3)', 3],
      ['a throw', 'throw new Error("boom")', 1],
      ['a rejection', 'Promise.reject(new Error("boom"))', 1],
    ])('a slow pipe gets all the output after %s', (_, ending, status) => {
      const result = port(`for (let i = 0; i < ${COUNT}; i++) say(i); ${ending}`, `run | ${SLOW_READER}`);
      expect([result.status, result.stdout === NUMBERS]).toEqual([status, true]);
      expect(result.stderr).toMatch(status === 1 ? /boom/ : /^$/);
    });

    test('console.log and process.stdout keep their places, even when they fill the pipe first', () => {
      const code = `
        const ways = [(i) => console.log('' + i), say, (i) => process.stdout.write(i + '\\n'), say, say];
        for (let i = 0; i < ${COUNT}; i++) ways[i < 20000 ? 0 : i % 5](i);
        process.exit();`;
      const { status, stdout, stderr } = port(code, `run | ${SLOW_READER}`);
      expect([status, stderr, stdout === NUMBERS]).toEqual([0, '', true]);
    });

    test('the last chunk of process.stdout keeps its place', () => {
      expect(port(`print(1); process.stdout.end('2')`, 'run | cat').stdout).toBe('12');
    });

    test('both streams in one pipe keep the order of the program', () => {
      const code = `say(1); console.error('2'); say(3); STDERR.say(4); process.on('exit', () => say(6)); say(5);`;
      expect(port(code, 'run 2>&1 | cat').stdout).toBe('1\n2\n3\n4\n5\n6\n');
    });

    test.each(['for (;;) say(1)', 'for (;;) { say(1); console.log("2") }', 'setInterval(() => say(1), 1)'])(
      'a closed pipe ends `%s` quietly',
      (code) => expect(port(code, 'run | head -1')).toEqual({ status: 141, stdout: '1\n', stderr: '' }),
    );

    test('output shows while the program waits for input, which may be non-blocking', () => {
      const code = `process.stdin; say('name?'); for (const line of lines()) print('got ', line);`;
      const dialogue = `rm -f in; mkfifo in; run <in | {
        exec 3>in; read -r prompt; echo "$prompt"; sleep 0.1; printf a >&3; sleep 0.1; echo b >&3
        read -r answer; echo "$answer"; printf c >&3; exec 3>&-; cat; }`;
      expect(port(code, dialogue)).toEqual({ status: 0, stdout: 'name?\ngot ab\ngot c', stderr: '' });
    });
  });
}

describeWithPerl('with descriptors that another process has made non-blocking', ['Fcntl'], () => {
  const { port } = programRunner();

  test.each([
    ['the import', ''],
    ['a console.log after it', `console.log('');`],
  ])('%s leaves a pipe blocking for the other programs that write to it', (_, code) => {
    const check = `perl -MFcntl -e 'print fcntl(STDOUT, F_GETFL, 0) & O_NONBLOCK, q( )'`;
    const { stdout } = port(
      `${code} require('fs').readFileSync('gate')`,
      `rm -f gate; mkfifo gate; { run & ${check} 3>gate; wait; } | cat`,
    );
    expect(stdout.trim()).toBe('0');
  });

  test('all the input is read, and all the output written', () => {
    const unblock = `perl -MFcntl -e 'fcntl $_, F_SETFL, O_NONBLOCK or die for *STDIN, *STDOUT; exec @ARGV' $PROGRAM`;
    const shell = `{ echo 0; sleep 1; seq ${COUNT - 1}; } | ${unblock} | { sleep 1.5; cat; }`;
    const { status, stdout, stderr } = port('for (const line of lines()) print(line)', shell);
    expect([status, stderr, stdout === NUMBERS]).toEqual([0, '', true]);
  });
});

describeWhen(spawnSync('script', ['--version']).status === 0, "util-linux's script", 'on a terminal', () => {
  const { port } = programRunner();

  test('output is written at once', () => {
    const code = `say(1); console.log('2'); print(3); process.kill(process.pid, 'SIGKILL');`;
    expect(port(code, 'script -qc "exec $PROGRAM" /dev/null').stdout).toBe('1\r\n2\r\n3');
  });

  test('one Ctrl-D ends the input', () => {
    const code = `say('[', [...lines()].length, ']'); require('fs').writeFileSync('done', '');`;
    const typist = `{ printf 'a\\nb\\n\\004'; until [ -e done ]; do sleep 0.1; done; }`;
    expect(port(code, `${typist} | script -qc "$PROGRAM" /dev/null`).stdout).toContain('[2]');
  });
});

describeWhen(existsSync('/dev/full'), '/dev/full', 'on a full disk', () => {
  const { port } = programRunner();

  test.each(['say(1)', 'say(1); process.exit(0)', 'for (;;) say(1)'])('`%s` fails, and says why', (code) => {
    const stderr = expect.stringContaining("Can't write STDOUT: No space left on device");
    expect(port(code, 'run >/dev/full')).toMatchObject({ status: 1, stderr });
  });

  test.each([
    [
      `const out = open('>', '/dev/full'); out.say('x'); console.log('saved'); out.close()`,
      'run',
      /FileError: Can't write/,
    ],
    [`open('>', '/dev/full').say('x'); console.log('saved')`, 'run', /^Can't write \/dev\/full: No space/],
    [`console.log('saved')`, 'run >/dev/full', /^Can't write STDOUT: No space/],
  ])('the console does not swallow the failure in `%s`', (code, shell, message) => {
    expect(port(code, shell)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});

describe('in any process', () => {
  const { port, write } = programRunner();
  const messageOf = (code: string) => port(`try { ${code} } catch (error) { print(error.message) }`).stdout;
  beforeAll(() => write('text', 'a\ncaf\xc3\xa9\n\xc3\xa0\n'));

  test.each([
    [`[...lines('text', 'missing')]`, "Can't open missing: No such file or directory"],
    [`open('<', '.')`, "Can't open .: Is a directory"],
    [`open('>text')`, 'open takes a mode such as'],
    [`open('<')`, 'A path must be a string; got undefined'],
    [`const out = open('>', 'out'); out.close(); out.close(); out.say()`, 'say() on closed filehandle out'],
    [`decode_utf8('☺')`, 'decoded already'],
  ])('%s is refused', (code, message) => expect(messageOf(code)).toContain(message));

  test('a bad layer leaves the file as it was', () => {
    expect(messageOf(`open('>:gzip', 'text')`)).toContain("The layer must be ':utf8'");
    expect(port(`print([...lines('text')].length)`).stdout).toBe('3');
  });

  test('a pipe that turns out to be closed at the end costs no other file its output', () => {
    const code = `const out = open('>', 'kept'); say(1); out.say('whole');`;
    expect(port(code, 'exec 3> >(:); wait $!; run >&3; echo $?; cat kept').stdout).toBe('141\nwhole\n');
  });

  test('leaving a loop over lines(path) closes the file', () => {
    const code = `for (let i = 0; i < 500; i++) for (const line of lines('text')) break; print('done')`;
    expect(port(code, 'ulimit -n 100; run').stdout).toBe('done');
  });

  test('descriptors that run out are blamed on open handles, which `using` closes', () => {
    const loop = (body: string) => port(`for (let i = 0; i < 500; i++) ${body}; print('done')`, 'ulimit -n 100; run');
    expect(loop(`open('<', 'text')`).stderr).toMatch(/Too many open files.*close\(\).*`using`/);
    expect(loop(`new (require('perlhash/io').FileHandle)().open('text') || process.exit()`).stderr).toMatch(/`using`/);
    expect(loop(`for (const mode of ['<', '>>']) open(mode, 'text')[Symbol.dispose]()`).stdout).toBe('done');
  });

  test('setting autoflush flushes', () => {
    expect(port(`print(1); STDOUT.autoflush = true; process.kill(process.pid, 'SIGKILL')`).stdout).toBe('1');
  });

  test("process.stdout's default encoding holds", () => {
    const code = `process.stdout.setDefaultEncoding('latin1'); process.stdout.write('é')`;
    expect(port(code, 'run | cat; run >out; cat out').stdout).toBe('\xe9\xe9');
  });

  test('a line that no string can hold is refused with a way out', () => {
    expect(port(`[...lines('/dev/zero')]`).stderr).toMatch(/A line of \/dev\/zero is longer than.*read\(\)/);
  });

  test('a pipe does not make Node load a linked package twice', () => {
    const code = `say(require.resolve('perlhash/builtins'))`;
    expect(port(code, 'run 2>&1 | cat').stdout).toBe(`${join(ROOT, 'dist/builtins/index.js')}\n`);
  });

  test("keyEncoding: 'utf8-bytes' gets one warning, as it would encode the bytes again", () => {
    const code = `setRuntime(new PerlRuntime({ keyEncoding: 'utf8-bytes' })); [...lines()]`;
    expect(port(code, 'run text').stderr).toMatch(/^[^\n]*Remove that option\n$/);
    expect(port(code, 'echo ascii | run').stderr).toBe('');
  });

  test('a part of one line in a thousand does not keep the rest of the input alive', () => {
    const code = `const kept = []; for (const line of lines()) if (lines().lineNumber % 1000 === 0) kept.push(line.slice(0, 20)); print(kept.length)`;
    const shell = `head -1000000 <(yes ${'x'.repeat(63)}) | NODE_OPTIONS=--max-old-space-size=24 run`;
    expect(port(code, shell)).toMatchObject({ status: 0, stdout: '1000' });
  });

  test('after node -e, the arguments start one place earlier', () => {
    expect(port('say(argv().join())', `${process.execPath} -e "$(cat port.cjs)" a b`).stdout).toBe('a,b\n');
  });

  test('importing perlhash alone loads neither builtins nor io', () => {
    const loaded = `require(${JSON.stringify(ROOT)}); for (const file in require.cache) console.log(fs.readFileSync(file, 'utf8'))`;
    const { stdout } = spawnSync(process.execPath, ['-e', loaded], { encoding: 'utf8', maxBuffer: 2 ** 24 });
    expect(stdout).toMatch(/PerlHash/);
    expect(stdout.match(/function (?:sprintf|lc|lines|Dumper|dclone)\(/g)).toBeNull();
  });
});
