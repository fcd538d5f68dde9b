import seedrandom from 'seedrandom';

import { describeWithPerl } from '../perl/run-perl';
import { programRunner } from './run-program';
import { testSideBySide } from './side-by-side';

const r = String.raw;
const random = seedrandom('globs');
const PIECES = [
  '*',
  '*',
  '?',
  'a',
  'B',
  '.',
  '/',
  'd/',
  '.c',
  '[a-c]',
  '[!a]',
  '{a,d}',
  '{*.c,}',
  ' ',
  '\\*',
  '"a b"',
  '[',
  '}',
];
const GLOBS = Array.from(
  { length: 1500 },
  () =>
    Array.from({ length: 1 + Math.floor(random() * 4) }, () => PIECES[Math.floor(random() * PIECES.length)]).join(''),
  // These would leave the folder of the test.
).filter((pattern) => !/(?:^| |,})\/|\.[.*?[{]|\.}/.test(pattern));

const COMMANDS = [
  ['true'], ['exit 3'], ['false', 'x'], ['no-such-command'], ['no-such-command 2>&1'], ['no-such', 'command'], ['/'],
  ['  echo   a  b\n'], ['echo $0'], ['A=1 printenv A'], ['echo', '$HOME', '*', 'a;b'], ['echo a >/dev/stdout'], ['kill -9 $$'],
  ['exec echo b'], ['ls no-such-file 2>&1'], ['printf', '%s|', '\xe9\n', '\\101', ''], ["echo '\xe9'"],
].map((words) => words.map((word) => Buffer.from(word, 'latin1').toString('hex'))); // prettier-ignore

const FILES = r`mkdir d d/e; echo text >a; : >empty; printf '\0' >zero; printf '\303\251' >utf8; printf '\351\351a' >latin; ln -s a link; ln -s no dangling; mkfifo fifo; chmod 4750 utf8; chmod 1777 d; chmod 0 empty`;

describeWithPerl('files and processes are as in perl', ['JSON::PP'], () => {
  testSideBySide(
    [
      [
        'file tests',
        r`system <<'END';${'\n'}${FILES}${'\n'}END${'\n'} for my $f (qw(a d empty zero utf8 latin link dangling fifo no a/b a/b/c /dev/null)) {
          show $f, map { scalar eval "-$_ \$f" } split(//, 'efdlpSbczsugkrwxRWXoO'), $f eq 'fifo' ? () : qw(T B); ok -e $f; show -f _ }
          open my $h, 'a'; show -s $h, -T $h, -t $h, scalar <$h>; utime 1, $^T - 43200, 'a'; show sprintf '%.2f', -M 'a'`,
        r`io.system([${JSON.stringify(FILES)}]); for (const f of 'a d empty zero utf8 latin link dangling fifo no a/b a/b/c /dev/null'.split(' ')) {
          show(f, ...[...'efdlpSbczsugkrwxRWXoO' + (f === 'fifo' ? '' : 'TB')].map((letter) => io.fileTest(letter, f))); ok(io.pathExists(f)); show(io.fileTest('f', io.LAST_STAT)); }
          const h = opened('a'); show(io.fileTest('s', h), io.fileTest('T', h), io.fileTest('t', h), h.readline()); io.utime([1, Date.now() / 1000 - 43200, 'a']); show(io.fileTest('M', 'a').toFixed(2))`,
      ],
      [
        'functions on paths',
        r`put 'a', 'abc'; ok mkdir 'd', 0700; ok mkdir 'd'; ok rename 'a', 'd/a'; ok rename 'a', 'b'; ok rmdir 'd'; ok link 'd/a', 'h'; ok symlink 'h', 's'; ok symlink 'h', 's';
          show readlink 's'; ok readlink 'h'; show chmod(0640, 'h', 'no'), chown(-1, -1, 'h'); ok truncate 'h', 1; show utime 5, 7, 'h'; show((stat 's')[2, 3, 7, 8, 9], (lstat 's')[2, 7]);
          show 0 + (() = stat 'no'), stat('/bin/sh') ? 1 : 0; ok unlink 'd'; show unlink 'h', 's', 'no'; my $m = umask 077; show umask, umask $m; ok chdir 'no'; ok chdir 'd'; show -s 'a'`,
        r`put('a', 'abc'); ok(io.mkdir('d', 0o700)); ok(io.mkdir('d')); ok(io.rename('a', 'd/a')); ok(io.rename('a', 'b')); ok(io.rmdir('d')); ok(io.link('d/a', 'h')); ok(io.symlink('h', 's')); ok(io.symlink('h', 's'));
          show(io.readlink('s')); ok(io.readlink('h')); show(io.chmod([0o640, 'h', 'no']), io.chown([-1, -1, 'h'])); ok(io.truncate('h', 1)); show(io.utime([5, 7, 'h'])); show(...[2, 3, 7, 8, 9].map((i) => io.stat('s')[i]), io.lstat('s')[2], io.lstat('s')[7]);
          show(io.stat('no').length, io.stat.scalar('/bin/sh')); ok(io.unlink(['d'])); show(io.unlink(['h', 's', 'no'])); const m = io.umask(0o77); show(io.umask(), io.umask(m)); ok(io.chdir('no')); ok(io.chdir('d')); show(io.fileTest('s', 'a'))`,
      ],
      [
        'glob',
        r`mkdir $_ for qw(d D d/d); put $_, '' for qw(a a.c B.c b.c .a _ * d/a d/B d/.c D/a.c d/d/a), 'a b'; show $_, glob $_ for json('globs'), '~', '~root/x', '{}', '.*', '{b,a}{1,{2,3}}'`,
        r`for (const d of ['d', 'D', 'd/d']) io.mkdir(d); for (const f of [...'a a.c B.c b.c .a _ * d/a d/B d/.c D/a.c d/d/a'.split(' '), 'a b']) put(f, '');
          for (const pattern of [...json('globs'), '~', '~root/x', '{}', '.*', '{b,a}{1,{2,3}}']) show(pattern, ...io.glob(pattern))`,
      ],
      [
        'system and backticks',
        r`for (json 'commands') { my @w = map { pack 'H*', $_ } @$_; print 'before '; show system(@w), $? < 0 ? "$!" : '' unless $w[0] =~ /stdout/; next if @w > 1; show scalar(qx($w[0])), $?; show qx($w[0]) }`,
        r`for (const hex of json('commands')) { const w = hex.map((word) => Buffer.from(word, 'hex').toString('latin1')); print('before '); if (!w[0].includes('stdout')) show(io.system(w), special.childStatus < 0 ? special.errno : '');
          if (w.length > 1) continue; show(io.backticks.scalar(w[0]), special.childStatus); show(...io.backticks(w[0])); }`,
      ],
      [
        'children get %ENV as it is now',
        r`$ENV{A} = "\xe9\n"; $ENV{B} = 1.5; $ENV{C} = "\xc3\xa9"; system 'printenv', qw(A B C); delete $ENV{A}; show scalar qx(printenv A C); local $ENV{PATH} = '/no'; show system 'true'`,
        r`env().set('A', '\xe9\n'); env().set('B', 1.5); env().set('C', '\xc3\xa9'); io.system(['printenv', 'A', 'B', 'C']); env().delete('A'); show(io.backticks.scalar('printenv A C'));
          env().set('PATH', '/no'); show(io.system(['true'])); env().set('PATH', process.env.PATH)`,
      ],
      [
        'pipes stream, and close sets $?',
        r`open my $p, '-|', 'yes', 'a b'; show scalar <$p>; ok close $p; show $?; ok open $p, 'no-such-command |'; open $p, 'echo 1; exit 2 |'; show <$p>; ok seek $p, 0, 0; ok close $p; show $?;
          print "first\n"; open $p, '| sort -rn | head -2'; open my $q, '|-', 'wc', '-l'; for (1 .. 50000) { say $p $_; say $q $_ } print "held\n"; ok close $p; ok close $q`,
        r`const p = opened('-|', 'yes', ['a b']); show(p.readline()); ok(p.close()); show(special.childStatus); ok(p.open('no-such-command |')); p.open('echo 1; exit 2 |'); show(...p); ok(p.seek(0, 0)); ok(p.close()); show(special.childStatus);
          print('first\n'); p.open('| sort -rn | head -2'); const q = opened('|-', 'wc', ['-l']); for (let i = 1; i <= 50000; i++) { p.say(i); q.say(i); } print('held\n'); ok(p.close()); ok(q.close())`,
      ],
      [
        'a child shares the position of a file',
        r`put 'f', "head\nb\na\n"; open STDIN, 'f'; show scalar <STDIN>; system 'true'; show tell STDIN; system 'sort'; show scalar <STDIN>;
          open my $t, '+>', undef; open my $old, '>&', \*STDOUT; my @got;
          for (qw(longer short)) { open STDOUT, '>&', $t; system 'echo', $_; open STDOUT, '>&', $old; seek $t, 0, 0; push @got, <$t>; truncate $t, 0; seek $t, 0, 0 } show @got`,
        r`put('f', 'head\nb\na\n'); STDIN.open('f'); show(STDIN.readline()); io.system(['true']); show(STDIN.tell()); io.system(['sort']); show(STDIN.readline());
          const t = opened('+>', undefined), old = opened('>&', STDOUT), all = [];
          for (const word of ['longer', 'short']) { STDOUT.open('>&', t); io.system(['echo', word]); STDOUT.open('>&', old); t.seek(0, 0); all.push(...t); t.truncate(0); t.seek(0, 0); } show(...all)`,
      ],
      [
        "a translated script's <> opens its arguments as open does",
        r`put 'a', "1\n"; @ARGV = ('echo 0 |', 'no', '.', ' a '); show $ARGV, $., $_ while <>`,
        r`const { ARGV } = io; ARGV.throwsErrors = false; put('a', '1\n'); argv().push('echo 0 |', 'no', '.', ' a '); for (const line of ARGV) show(ARGV.path, ARGV.lineNumber, line)`,
      ],
      [
        'a handle that was never closed hides nothing',
        r`{ open my $h, '>', 'a'; print $h 'abc' } show -s 'a'; { open my $h, '>>', 'a'; print $h 'd' } system 'cat a'; { open my $h, '>>', 'a'; print $h 'e' } open my $in, 'a'; show <$in>`,
        r`opened('>', 'a').print('abc'); show(io.fileTest('s', 'a')); opened('>>', 'a').print('d'); io.system(['cat a']); opened('>>', 'a').print('e'); show(...opened('a'))`,
      ],
      [
        '$!, users, signals and times',
        r`for (0 .. 14, 16 .. 36, 38 .. 40, 9999) { $! = $_; show 0 + $!, "$!" } show +(getpwuid 0)[0, 2 .. 8]; show scalar(getpwnam 'root'), scalar(getpwuid $<), getpwnam('no such'), scalar(getgrgid 0), scalar getgrnam 'root';
          show kill(0, $$), kill('CONT', $$, $$), sleep(0), 0 + (() = times)`,
        r`for (let n = 0; n <= 9999; n = n === 40 ? 9999 : n + 1) if (n !== 15 && n !== 37) { io.setErrno(n); show(special.errno.number, special.errno); } show(...io.getpwuid(0).filter((_, i) => i !== 1));
          show(io.getpwnam.scalar('root'), io.getpwuid.scalar(process.getuid()), ...io.getpwnam('no such'), io.getgrgid.scalar(0), io.getgrnam.scalar('root'));
          show(io.kill([0, process.pid]), io.kill(['CONT', process.pid, process.pid]), io.sleep(0), io.times().length)`,
      ],
    ],
    { globs: GLOBS, commands: COMMANDS },
  );
});

describeWithPerl('a program ends as in perl', [], () => {
  const { perl, port } = programRunner();
  const NAMES = `const { atEnd, dataHandle, exec, exit, FileHandle, setDefaultLayers } = require('perlhash/io');
    const { die, special } = require('perlhash/builtins');`;

  test.each([
    [
      r`END { print "a$?"; $? = 259 } END { print "b$?"; exit 5 } print 1; exit 2`,
      `atEnd(() => { print('a', special.childStatus); special.childStatus = 259; });
       atEnd(() => { print('b', special.childStatus); exit(5); }); print(1); exit(2)`,
    ],
    [
      r`END { print "a$?" } END { print "b$?"; exit 5 }`,
      `atEnd(() => print('a', special.childStatus)); atEnd(() => { print('b', special.childStatus); exit(5); })`,
    ],
    [
      r`open P, '| sleep 0.2; sort'; print P "b\na\n"; print "first\n"`,
      r`const p = new FileHandle(); p.open('| sleep 0.2; sort'); p.print('b\na\n'); print('first\n')`,
    ],
    [
      r`no warnings; END { print 'not run' } print 1; exec 'no-such-command' or print 2; exec 'echo 3; exit 4'`,
      `atEnd(() => print('not run')); print(1); exec(['no-such-command']) || print(2); exec(['echo 3; exit 4'])`,
    ],
    [
      r`use open qw(:std :utf8); open F, '>f'; print F "\xe9"; close F; open F, 'f'; print length(<F>), "\xe9", -s 'f', scalar <DATA>;${'\n'}__DATA__${'\n'}a${'\n'}b`,
      r`setDefaultLayers(':utf8', { std: true }); const f = new FileHandle(); f.open('>f'); f.print('\xe9'); f.open('f');
        print(f.readline().length, '\xe9', require('fs').statSync('f').size, dataHandle('a\nb').readline())`,
    ],
  ])('%s', (script, code) => expect(port(NAMES + code, 'run | cat')).toEqual(perl(script, 'run | cat')));
});
