import seedrandom from 'seedrandom';

import { describeWithPerl } from '../perl/run-perl';
import { testSideBySide } from './side-by-side';

const r = String.raw;
const random = seedrandom('handles');
const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
const below = (limit: number) => Math.floor(random() * limit);
const text = (pieces: string[], count: number) => Array.from({ length: count }, () => pick(pieces)).join('');

/** Reads, writes and moves, on a file that spans several of the reader's chunks. */
const STEPS = Array.from({ length: 3000 }, () => {
  const step = pick(['line', 'line', 'getc', 'read', 'print', 'seek', 'tell', 'eof']);
  if (step === 'seek')
    return [
      step,
      ...pick([
        [below(25_000), 0],
        [-below(100), 1],
        [-below(50), 2],
      ]),
    ];
  return [step, step === 'print' ? text(['x', 'yz', '\n'], below(9)) : below(30)];
});
const SPECS = [
  'a',
  ' a ',
  '<a',
  '< a\n',
  '+<a',
  'no',
  '',
  '<',
  '>b',
  '>> b',
  '+> b',
  '> no/b',
  '.',
  '>.',
  'echo 1 |',
  '|',
  'a\0b',
];

describeWithPerl('a FileHandle does what a handle of perl does', ['JSON::PP'], () => {
  testSideBySide(
    [
      [
        'two-argument open',
        r`put 'a', "1\n"; for (json 'specs') { ok open my $h, $_; show scalar <$h>; } show got 'b'`,
        r`put('a', '1\n'); for (const spec of json('specs')) { const h = new FileHandle(); ok(h.open(spec)); show(h.readline()); } show(got('b'))`,
      ],
      [
        'three-argument open takes the name as it is',
        r`ok open my $h, '>', ' a|'; print $h 1; ok close $h; ok close $h; show got ' a|'; ok open $h, '<', '-';
          my $u; ok open $h, '<', $u; error { open $h, '<<', 'a' }; ok print $h 1; show tell $h, fileno $h, eof $h`,
        r`const h = new FileHandle(); ok(h.open('>', ' a|')); h.print(1); ok(h.close()); ok(h.close()); show(got(' a|')); ok(h.open('<', '-'));
          ok(h.open('<', undefined)); error(() => h.open('<<', 'a')); ok(h.print(1)); show(h.tell(), h.fileno(), h.eof())`,
      ],
      ...['file', 'memory'].map(
        (kind) =>
          [
            `random reads, writes and seeks in a ${kind}`,
            r`my ($all) = json 'contents'; put 'f', $all; open my $h, '+<', ${kind === 'file' ? "'f'" : '\\$all'};
              for (json 'steps') { my ($do, $x, $y) = @$_; my $b = 'ab';
                show $do eq 'line' ? scalar <$h> : $do eq 'getc' ? getc $h : $do eq 'read' ? (read($h, $b, $x, $x % 4), $b)
                  : $do eq 'print' ? print($h $x) : $do eq 'seek' ? !!seek($h, $x, $y) : $do eq 'tell' ? tell $h : eof $h }
              close $h; show $all, got 'f'`,
            r`const all = cell(json('contents')[0]); put('f', all.value); const h = opened('+<', ${kind === 'file' ? "'f'" : 'all'});
              for (const [step, x, y] of json('steps')) { const b = cell('ab');
                if (step === 'read') show(h.read(b, x, x % 4), b.value); else if (step === 'print') show(h.print(x));
                else show(h[step === 'line' ? 'readline' : step](x, y)); }
              h.close(); show(all.value, got('f'))`,
          ] as const,
      ),
      [
        'every form of $/, as it is at each read',
        r`put 'f', "a\n\n\nb;;c\nde\nf"; put 'e', ''; open my $h, 'f';
          for my $s ('', ';;', \3, "\n", undef, undef) { $/ = $s; show scalar(<$h>), $. }
          open $h, 'e'; show scalar(<$h>), scalar(<$h>); open $h, 'e'; show 0 + (() = <$h>), $.; close $h; show $.`,
        r`put('f', 'a\n\n\nb;;c\nde\nf'); put('e', ''); const h = opened('f');
          for (const s of ['', ';;', cell(3), '\n', undefined, undefined]) { special.inputSeparator = s; show(h.readline(), io.lastRead().lineNumber); }
          h.open('e'); show(h.readline(), h.readline()); h.open('e'); show(h.readlines().length, h.lineNumber); h.close(); show(h.lineNumber)`,
      ],
      [
        '$, and $\\, select, and long lists',
        r`open my $h, '>', \my $s; ($,, $\) = ('-', '!'); my $old = select $h; print 1, 2; say 3, 4; printf '%s%s', 5, 6; print ();
          select $old; show $s, fileno $h; print $h (1) x 300000; show length $s`,
        r`const s = cell(), h = opened('>', s); special.outputFieldSeparator = '-'; special.outputRecordSeparator = '!';
          const old = io.select(h); print(1, 2); say(3, 4); printf('%s%s', 5, 6); print();
          io.select(old); show(s.value, h.fileno()); h.printList(Array(300000).fill(1)); show(s.value.length)`,
      ],
      [
        'appending, truncating, and a temporary file',
        r`put 'f', 'abc'; open my $h, '+>>', 'f'; show tell $h; print $h 'd'; seek $h, 1, 0; show getc $h; print $h 'e'; close $h; show got 'f';
          open $h, '+>', undef; print $h 'hello'; ok truncate $h, 2; ok seek $h, -1, 0; seek $h, 0, 0; show <$h>;
          my $s = 'a'; open $h, '>>', \$s; print $h 'b'; show $s; $s = "\x{100}"; ok open $h, '<', \$s`,
        r`put('f', 'abc'); const h = opened('+>>', 'f'); show(h.tell()); h.print('d'); h.seek(1, 0); show(h.getc()); h.print('e'); h.close(); show(got('f'));
          h.open('+>', undefined); h.print('hello'); ok(h.truncate(2)); ok(h.seek(-1, 0)); h.seek(0, 0); show(...h);
          const s = cell('a'); h.open('>>', s); h.print('b'); show(s.value); s.value = '\u0100'; ok(h.open('<', s))`,
      ],
      [
        'sysopen and its kin',
        r`use Fcntl; my $f = O_RDWR | O_CREAT | O_EXCL; ok sysopen my $h, 'f', $f, 0600; ok sysopen my $g, 'f', $f;
          show syswrite($h, 'abcdef', 3, -4), syswrite($h, 'xy'), sysseek($h, 0, 0), sysseek($h, -3, 2); my $b = 'q';
          show sysread($h, $b, 9, 3); show $b; show sysread($h, $b, 9), (stat $h)[2]; error { syswrite $h, 'a', 1, 5 }; error { read $h, $b, -1 }`,
        r`const { O_RDWR, O_CREAT, O_EXCL } = fs.constants, f = O_RDWR | O_CREAT | O_EXCL, h = new FileHandle(); ok(h.sysopen('f', f, 0o600)); ok(new FileHandle().sysopen('f', f));
          show(h.syswrite('abcdef', 3, -4), h.syswrite('xy'), h.sysseek(0, 0), h.sysseek(-3, 2)); const b = cell('q');
          show(h.sysread(b, 9, 3)); show(b.value); show(h.sysread(b, 9), io.stat(h)[2]); error(() => h.syswrite('a', 1, 5)); error(() => h.read(b, -1))`,
      ],
      ...[':encoding(UTF-8)', ':encoding(latin1)', ':crlf', ':crlf:utf8', ':raw'].map(
        (layer) =>
          [
            `reading and writing through ${layer}`,
            r`put 'f', "a\r\n\xc3\xa9\xf0\x9f\x90\xaa\r\r\n" x 2000; open my $h, '<${layer}', 'f'; open my $o, '>${layer}', 'o';
              read $h, my $b, 4; show map(ord, split(//, $b), getc $h); print $o $_ while <$h>; print $o "\xe9\n"; close $o; show got 'o'`,
            r`put('f', 'a\r\n\xc3\xa9\xf0\x9f\x90\xaa\r\r\n'.repeat(2000)); const h = opened('<${layer}', 'f'), o = opened('>${layer}', 'o'), b = cell();
              h.read(b, 4); show(...[...b.value, h.getc()].map((c) => c.codePointAt(0))); for (const line of h) o.print(line); o.print('\xe9\n'); o.close(); show(got('o'))`,
          ] as const,
      ),
      [
        'what an encoding cannot hold, and a layer that changes midway',
        r`put 'f', "caf\xe9\n\xe2\x82x\xff\n\xc3\xa9\n"; open my $h, '<:encoding(UTF-8)', 'f'; show <$h>;
          open my $o, '>:encoding(latin1)', 'o'; print $o "\x{263a}"; close $o; show got 'o';
          put 'g', "\xc3\xa9\n" x 4; open $h, 'g'; show length <$h>; binmode $h, ':utf8'; show length(<$h>), tell $h; binmode $h; show length <$h>`,
        r`put('f', 'caf\xe9\n\xe2\x82x\xff\n\xc3\xa9\n'); const h = opened('<:encoding(UTF-8)', 'f'); show(...h);
          const o = opened('>:encoding(latin1)', 'o'); o.print('\u263a'); o.close(); show(got('o'));
          put('g', '\xc3\xa9\n'.repeat(4)); h.open('g'); show(h.readline().length); h.binmode(':utf8'); show(h.readline().length, h.tell()); h.binmode(); show(h.readline().length)`,
      ],
      [
        'STDOUT is saved, reopened and restored, for children too',
        r`open DASH, '>-'; print DASH "dash\n"; open SAVED, '>&STDOUT'; ok open STDOUT, '>', 'no/f'; open STDOUT, '>', 'f'; print fileno STDOUT; system 'echo child'; print 2;
          open STDOUT, '>&SAVED'; close SAVED; show got 'f'; open my $d, '>&=', 1; show fileno $d; ok open $d, '>&NONE'; ok open $d, '>&', 99;
          open my $old, '>&', \*STDOUT; close STDOUT; open STDOUT, '>', \my $s; print 'in memory'; close STDOUT; open STDOUT, '>&', $old; show $s`,
        r`opened('>-').print('dash\n'); const saved = io.handleNamed('SAVED'); saved.open('>&STDOUT'); ok(STDOUT.open('>', 'no/f')); STDOUT.open('>', 'f'); print(STDOUT.fileno()); io.system(['echo child']); print(2);
          STDOUT.open('>&SAVED'); saved.close(); show(got('f')); const d = opened('>&=', 1); show(d.fileno()); ok(d.open('>&NONE')); ok(d.open('>&', 99));
          const old = opened('>&', B.globNamed('STDOUT')), s = cell(); STDOUT.close(); STDOUT.open('>', s); print('in memory'); STDOUT.close(); STDOUT.open('>&', old); show(s.value)`,
      ],
      [
        'a write that fails',
        r`open my $h, '>', '/dev/full'; ok print $h 1; ok close $h; open $h, '>', '/dev/full'; ok print $h 'x' x 1e5; ok close $h; open $h, '<', '/dev/null'; ok print $h 1`,
        r`const h = opened('>', '/dev/full'); ok(h.print(1)); ok(h.close()); h.open('>', '/dev/full'); ok(h.print('x'.repeat(1e5))); ok(h.close()); h.open('<', '/dev/null'); ok(h.print(1))`,
      ],
      [
        'eof, eof() and $ARGV',
        r`put 'a', "1\n2\n"; put 'e', ''; put 'b', "3\n"; @ARGV = qw(a e no b e); while (<>) { show $ARGV, $., eof; } @ARGV = qw(a e b e); until (eof()) { show scalar <> } show scalar <>`,
        r`put('a', '1\n2\n'); put('e', ''); put('b', '3\n'); argv().push('a', 'e', 'no', 'b', 'e'); const { ARGV } = io;
          for (const line of ARGV) show(ARGV.path, ARGV.lineNumber, io.lastRead().eof()); argv().push('a', 'e', 'b', 'e'); while (!ARGV.eofAll()) show(ARGV.readline()); show(ARGV.readline())`,
      ],
      [
        'handles by name, and directories',
        r`my $name = 'OUT'; open $name, '>f'; print OUT 1; print {\*OUT} 2; close 'main::OUT'; show got 'f'; put "\xe9", ''; mkdir 'd';
          ok opendir my $d, 'no'; ok opendir $d, '.'; my @all = readdir $d; show sort @all; show scalar readdir $d; rewinddir $d; show 0 + (() = readdir $d); ok closedir $d; $! = 0; ok closedir $d`,
        r`io.asHandle('OUT').open('>f'); io.handleNamed('OUT').print(1); io.asHandle(cell(B.globNamed('OUT'))).print(2); io.asHandle('main::OUT').close(); show(got('f')); put('\xe9', ''); io.mkdir('d');
          const d = io.asHandle(undefined); ok(d.opendir('no')); ok(d.opendir('.')); show(...d.readdirAll().sort()); show(d.readdir()); d.rewinddir(); show(d.readdirAll().length); ok(d.closedir()); ok(d.closedir())`,
      ],
    ],
    { specs: SPECS, steps: STEPS, contents: [text(['abc', 'de', '\n', '0'], 15_000)] },
  );
});
