import { FILE_MODULES } from '../../../src/translate/library/file-modules';
import { SYSTEM_BUILTINS } from '../../../src/translate/library/system-builtins';
import { programRunner } from '../../io/run-program';
import { testSideBySide } from '../../io/side-by-side';
import { describeWithPerl } from '../../perl/run-perl';

const r = String.raw;
const TREE = `mkdir -p t/a/b t/c t/skip/d u; for f in t/1 t/2 t/a/3 t/a/b/4 t/skip/5 u/6; do echo $f >$f; done; ln -s ../u t/link; ln -s no t/dangling`;
const FIND_OPTIONS = [
  {}, { bydepth: 1 }, { no_chdir: 1 }, { no_chdir: 1, bydepth: 1 }, { follow: 1 }, { follow_fast: 1, bydepth: 1 }, { follow: 1, no_chdir: 1, follow_skip: 2 },
]; // prettier-ignore

describeWithPerl('the modules for files do what the real ones do', ['JSON::PP'], () => {
  const { constants, functions } = FILE_MODULES.Fcntl;
  testSideBySide(
    [
      [
        'Fcntl',
        r`use Fcntl (); show $_, &{"Fcntl::$_"}() for json 'constants'; for my $f (json 'tests') { show $f, map &{"Fcntl::$f"}($_), map $_ << 12 | 04751, 0 .. 15 }`,
        r`const F = require('perlhash/core/fcntl'); for (const name of json('constants')) show(name, F[name]);
          for (const name of json('tests')) show(name, ...Array.from({ length: 16 }, (_, kind) => F[name]((kind << 12) | 0o4751)))`,
      ],
      [
        'the methods of handles',
        r`use IO::File; use FileHandle; my $h = IO::File->new('f', 'w'); show ref $h, $h->autoflush, $h->autoflush(0), $h->print(1, 2), $h->say(3), $h->printf('%03d', 4), $h->write('abcd', 2, 1), $h->flush, $h->opened, $h->close, $h->opened;
          show scalar IO::File->new('no'); error { IO::File->new('f', 'x') }; $h = FileHandle->new('< f'); show ref $h, $h->isa('IO::Handle'), $h->getline, $h->input_line_number, $h->getc, $h->ungetc(65), $h->getlines, $h->eof;
          $h->open('f', O_RDWR); show $h->seek(1, 0), $h->read(my $b, 3), $h->tell; show $b; $h->truncate(2); show +($h->stat)[7]; error { my $x = $h->getlines };
          $h = IO::File->new_tmpfile; $h->binmode(':utf8'); $h->printflush("\xe9"); show $h->tell; STDOUT->flush; IO::Handle->new_from_fd(1, 'w')->printflush("by number\n"); open my $p, '<:raw', 'f'; show $p->getline`,
        r`const { O_RDWR } = require('perlhash/core/io-file'); require('perlhash/core/file-handle'); let h = invoke('IO::File', 'new', ['f', 'w']); const m = (name, ...args) => invoke(h, name, args);
          show(B.ref(h), m('autoflush'), m('autoflush', 0), m('print', 1, 2), m('say', 3), m('printf', '%03d', 4), m('write', 'abcd', 2, 1), m('flush'), m('opened'), m('close'), m('opened'));
          show(invoke('IO::File', 'new', ['no'])); error(() => invoke('IO::File', 'new', ['f', 'x'])); h = invoke('FileHandle', 'new', ['< f']); show(B.ref(h), m('isa', 'IO::Handle'), m('getline'), m('input_line_number'), m('getc'), m('ungetc', 65), ...invokeList(h, 'getlines'), m('eof'));
          m('open', 'f', O_RDWR); const b = cell(); show(m('seek', 1, 0), invoke(h, 'read', B.aliasArguments([b, cell(3)])), m('tell')); show(b.value); m('truncate', 2); show(invokeList(h, 'stat')[7]); error(() => m('getlines'));
          h = invoke('IO::File', 'new_tmpfile'); m('binmode', ':utf8'); m('printflush', '\xe9'); show(m('tell')); invoke(invoke('IO::Handle', 'new_from_fd', [1, 'w']), 'printflush', ['by number\n']); show(invoke(opened('<:raw', 'f'), 'getline'))`,
      ],
      [
        'IO::Dir and File::stat',
        r`use IO::Dir; use File::stat (); put 'f', 'abc'; my $d = IO::Dir->new('.'); my @all = $d->read; show sort(@all), scalar($d->read), $d->rewind, $d->close, scalar IO::Dir->new('no');
          utime 1, 2, 'f'; my $s = File::stat::stat('f'); show ref $s, $s->size, $s->mtime, $s->mode, scalar File::stat::lstat('no')`,
        r`require('perlhash/core/io-dir'); const S = require('perlhash/core/file-stat'); put('f', 'abc'); const d = invoke('IO::Dir', 'new', ['.']); show(...invokeList(d, 'read').sort(), invoke(d, 'read'), invoke(d, 'rewind'), invoke(d, 'close'), invoke('IO::Dir', 'new', ['no']));
          io.utime([1, 2, 'f']); const s = S.stat('f'); show(B.ref(s), invoke(s, 'size'), invoke(s, 'mtime'), invoke(s, 'mode'), S.lstat('no'))`,
      ],
      [
        'File::Copy',
        r`use File::Copy qw(copy cp move mv); put 'a', "\xff" x 3e6; chmod 0750, 'a'; mkdir 'd'; ok copy 'a', 'b'; ok copy 'a', 'd'; ok cp 'a', 'c'; ok copy 'no', 'x'; ok copy 'a', 'no/x'; show copy('a', './a');
          show map +(stat)[2, 7], qw(a b c d/a); put 's', "short\n"; STDOUT->flush; ok copy 's', \*STDOUT; ok move 'b', 'd'; ok mv 's', 'a'; ok move 'no', 'a'; ok move 'a', 'no/a'; show glob('* d/*'), got 'a'`,
        r`const { copy, cp, move, mv } = require('perlhash/core/file-copy'); put('a', '\xff'.repeat(3e6)); io.chmod([0o750, 'a']); io.mkdir('d'); ok(copy('a', 'b')); ok(copy('a', 'd')); ok(cp('a', 'c')); ok(copy('no', 'x')); ok(copy('a', 'no/x')); show(copy('a', './a'));
          show(...['a', 'b', 'c', 'd/a'].flatMap((f) => [io.stat(f)[2], io.stat(f)[7]])); put('s', 'short\n'); STDOUT.flush(); ok(copy('s', STDOUT)); ok(move('b', 'd')); ok(mv('s', 'a')); ok(move('no', 'a')); ok(move('a', 'no/a')); show(...io.glob('* d/*'), got('a'))`,
      ],
      [
        'File::Path',
        r`use File::Path qw(make_path mkpath remove_tree rmtree); show make_path('a/b/c', 'a/d/', 'x/../y', { verbose => 1, mode => 0750 }); show scalar(mkpath(['m', 'n/o'], 0, 0700)), scalar(make_path('a')), (stat 'a')[2], (stat 'n/o')[2];
          put 'f', ''; error { make_path 'f/g' }; make_path 'f/g', { error => \my $e }; show map %$_, @$e; system '${TREE}'; chmod 0, 't/a';
          show remove_tree('t/', 'no', 'f', { verbose => 1, result => \my $r }); show @$r, glob 'u/*'; show rmtree('a', { keep_root => 1 }), rmtree(['m', 'n']), rmtree('x'), glob '*'; remove_tree Cwd::getcwd(), { error => \$e }; show map %$_, @$e`,
        r`const P = require('perlhash/core/file-path'); show(...P.make_path(['a/b/c', 'a/d/', 'x/../y', hash({ verbose: 1, mode: 0o750 })])); show(P.mkpath.scalar([['m', 'n/o'], 0, 0o700]), P.make_path.scalar(['a']), io.stat('a')[2], io.stat('n/o')[2]);
          put('f', ''); error(() => P.make_path(['f/g'])); const e = cell(), r = cell(); P.make_path(['f/g', hash({ error: e })]); show(...e.value.flatMap((h) => h.entries().flat())); io.system(['${TREE}']); io.chmod([0, 't/a']);
          show(P.remove_tree(['t/', 'no', 'f', hash({ verbose: 1, result: r })])); show(...r.value, ...io.glob('u/*')); show(P.rmtree(['a', hash({ keep_root: 1 })]), P.rmtree([['m', 'n']]), P.rmtree(['x']), ...io.glob('*')); P.remove_tree([process.cwd(), hash({ error: e })]); show(...e.value.flatMap((h) => h.entries().flat()))`,
      ],
      [
        'File::Find',
        r`use File::Find; system '${TREE}'; $_ = 'kept';
          my $wanted = sub { show $_, $File::Find::name, $File::Find::dir, $File::Find::fullname, Cwd::getcwd(), -f; $File::Find::prune = 1 if /skip$/ };
          for my $o (json 'options') { for my $top (qw(t t/ . ./t/a t/1 t/link no)) { show $top; my $here = Cwd::getcwd(); error { find { %$o, wanted => $wanted }, $top }; chdir $here } }
          finddepth { wanted => $wanted, preprocess => sub { reverse sort @_ }, postprocess => sub { show 'after', $_, $File::Find::dir, Cwd::getcwd() } }, 't', 'u'; find $wanted, 'u'; error { find 1, 't' }; show $_, $File::Find::name`,
        r`const { find, finddepth } = require('perlhash/core/file-find'), v = (name) => scalarNamed('File::Find::' + name); io.system(['${TREE}']); topic.value = 'kept';
          const wanted = () => { show(topic.value, v('name').value, v('dir').value, v('fullname').value, process.cwd(), io.fileTest('f', topic.value)); if (/skip$/.test(topic.value)) v('prune').value = 1; };
          for (const o of json('options')) for (const top of 't t/ . ./t/a t/1 t/link no'.split(' ')) { show(top); const here = process.cwd(); error(() => find(hash({ ...o, wanted }), [top])); process.chdir(here); }
          finddepth(hash({ wanted, preprocess: (names) => B.list(names.sort().reverse()), postprocess: () => show('after', topic.value, v('dir').value, process.cwd()) }), ['t', 'u']); find(wanted, ['u']); error(() => find(1, ['t'])); show(topic.value, v('name').value)`,
      ],
      [
        'File::Temp',
        r`use File::Temp qw(tempfile tempdir :mktemp :POSIX); mkdir 'd'; local $ENV{TMPDIR} = 'd'; my $shape = sub { show map { ($_ =~ s/(?<=_\.)\w{4}|\b\w{10}\b/#/gr), (stat)[2] } @_ }; srand 1;
          my ($h, $f) = tempfile(); print $h 'x'; close $h; show got $f; $shape->($f, map +(tempfile @$_)[1], ['a_.XXXX'], ['a_.XXXX', DIR => 'd', suffix => '.c', PERMS => 0640], [TEMPLATE => 'a_.XXXX', TMPDIR => 1, OPEN => 0]);
          $shape->(tempdir(), tempdir('x/a_.XXXX', DIR => 'd'), mkdtemp('a_.XXXX'), mktemp('a_.XXXX'), (mkstemp 'a_.XXXX')[1], (mkstemps 'a_.XXXX', '.c')[1], scalar tmpnam()); show int rand 1e6;
          error { tempfile 'aXXX' }; error { tempfile DIR => 'no' }; error { tempdir DIR => 'no' }; error { mkdtemp 'X' }; error { mktemp 'X' }; error { mkstemp 'X' }; error { mkstemps 'X', 'c' }; show +(stat scalar tempfile())[3], (stat tmpfile())[3];
          my $o = File::Temp->new(SUFFIX => '.c'); $o->print('abc'); $o->seek(1, 0); show ref $o, $o->getline, "$o" eq $o->filename, $o->unlink_on_destroy; my $n = File::Temp->newdir; show ref $n, -d "$n", "$n" eq $n->dirname;
          my $d = tempdir CLEANUP => 1; put "$d/f", ''; (undef, $f) = tempfile UNLINK => 1; File::Temp::cleanup(); show -e $d, -e $f`,
        r`const T = require('perlhash/core/file-temp'); io.mkdir('d'); env().set('TMPDIR', 'd'); const shape = (...paths) => show(...paths.flatMap((p) => [p.replace(/(?<=_\.)\w{4}|\b\w{10}\b/g, '#'), ...io.stat(p).slice(2, 3)])); const runtime = require('perlhash').currentRuntime(); runtime.srand(1);
          let [h, f] = T.tempfile(); h.print('x'); h.close(); show(got(f)); shape(f, ...[['a_.XXXX'], ['a_.XXXX', 'DIR', 'd', 'suffix', '.c', 'PERMS', 0o640], ['TEMPLATE', 'a_.XXXX', 'TMPDIR', 1, 'OPEN', 0]].map((args) => T.tempfile(args)[1]));
          shape(T.tempdir(), T.tempdir(['x/a_.XXXX', 'DIR', 'd']), T.mkdtemp('a_.XXXX'), T.mktemp('a_.XXXX'), T.mkstemp('a_.XXXX')[1], T.mkstemps('a_.XXXX', '.c')[1], T.tmpnam.scalar()); show(Math.floor(runtime.rand(1e6)));
          error(() => T.tempfile(['aXXX'])); error(() => T.tempfile(['DIR', 'no'])); error(() => T.tempdir(['DIR', 'no'])); error(() => T.mkdtemp('X')); error(() => T.mktemp('X')); error(() => T.mkstemp('X')); error(() => T.mkstemps('X', 'c')); show(io.stat(T.tempfile.scalar())[3], io.stat(T.tmpfile())[3]);
          const o = invoke('File::Temp', 'new', ['SUFFIX', '.c']), text = (x) => B.join('', [x]); invoke(o, 'print', ['abc']); invoke(o, 'seek', [1, 0]); show(B.ref(o), invoke(o, 'getline'), text(o) === invoke(o, 'filename'), invoke(o, 'unlink_on_destroy'));
          const n = invoke('File::Temp', 'newdir'); show(B.ref(n), io.isDirectory(n), text(n) === invoke(n, 'dirname'));
          const d = T.tempdir(['CLEANUP', 1]); put(d + '/f', ''); f = T.tempfile(['UNLINK', 1])[1]; T.cleanup(); show(io.fileTest('e', d), io.fileTest('e', f))`,
      ],
    ],
    { constants: Object.keys(constants!), tests: Object.keys(functions!), options: FIND_OPTIONS },
  );
});

describe('in a process of their own', () => {
  const { port } = programRunner();

  test('temporary files go at the end, after END blocks, but for those that are to stay', () => {
    const code = `const T = require('perlhash/core/file-temp'), { invoke } = require('perlhash/builtins'), io = require('perlhash/io');
      const folder = T.tempdir(['goneXXXX', 'CLEANUP', 1]); T.tempfile(['keptXXXX']); invoke('File::Temp', 'new', ['goneXXXX']);
      invoke(invoke('File::Temp', 'new', ['keptXXXX']), 'unlink_on_destroy', [0]);
      io.atEnd(() => say(io.glob('../gone*').length)); io.chdir(folder); io.exit(3)`;
    expect(port(code, 'run; echo $?; ls -d *[et]???? | cut -c1-4 | grep -e gone -e kept').stdout).toBe(
      '2\n3\nkept\nkept\n',
    );
  });

  test('->read refuses a buffer that it could not fill', () => {
    const code = `require('perlhash/core/io-handle'); require('perlhash/builtins').invoke(STDIN, 'read', ['', 1])`;
    expect(port(code).stderr).toContain('Write read($fh, ...)');
  });

  test("the translator's tables name what there is", () => {
    const tables = [{ from: 'perlhash/io', functions: SYSTEM_BUILTINS }, ...Object.values(FILE_MODULES)];
    const code = `
      const { can } = require('perlhash/builtins');
      for (const { from, functions, classMethods, constants = {}, methods = [] } of ${JSON.stringify(tables)}) {
        const entry = require(from);
        for (const [key, { name = key, scalarGives }] of Object.entries({ ...functions, ...classMethods })) {
          const found = name.split('.').reduce((owner, part) => owner[part], entry);
          if (typeof found !== 'function' || !found.scalar !== !scalarGives) say(name);
        }
        for (const name in constants) if (typeof entry[name] !== constants[name]) say(name);
        const classes = ['IO::File', 'IO::Dir', 'File::stat', 'File::Temp', 'File::Temp::Dir'];
        for (const name of methods) if (!classes.some((owner) => can(owner, name))) say(name);
      }
      say('checked')`;
    expect(port(code)).toEqual({ status: 0, stdout: 'checked\n', stderr: '' });
  });
});
