import seedrandom from 'seedrandom';

import { testSideBySide } from '../../io/side-by-side';
import { describeWithPerl } from '../../perl/run-perl';

const r = String.raw;
const random = seedrandom('paths');
const PIECES = ['/', '/', '/', '.', '..', '../', 'a', 'a/', 'b', '.c', '.tar', '0', ' '];
const randomPath = () =>
  Array.from({ length: Math.floor(random() * 7) }, () => PIECES[Math.floor(random() * PIECES.length)]).join('');
const TRIPLES = Array.from({ length: 2000 }, () => [randomPath(), randomPath(), randomPath()]);

/** Both run in the same folder, so even paths from the root agree. */
const forEachTriple = (name: string, module: string, perl: string, port: string) =>
  [
    name,
    r`use File::Basename; use File::Spec::Functions ':ALL'; for (json 'triples') { my ($p, $q, $s) = @$_; show $p, $q, ${perl} }`,
    `const M = require('perlhash/core/${module}'); for (const [p, q, s] of json('triples')) show(p, q, ${port})`,
  ] as const;

describeWithPerl('the modules for paths give what the real ones give', ['JSON::PP'], () => {
  testSideBySide(
    [
      forEachTriple(
        'File::Basename',
        'file-basename',
        r`basename($p), basename($p, '.c', $q), dirname($p), fileparse($p), fileparse($p, qr/\.[^.]*/, '\.TAR|a'), scalar fileparse($p, '\..*')`,
        r`M.basename(p), M.basename(p, ['.c', q]), M.dirname(p), ...M.fileparse(p), ...M.fileparse(p, [B.regex('\\.[^.]*'), '\\.TAR|a']), M.fileparse.scalar(p, ['\\..*'])`,
      ),
      forEachTriple(
        'joining and tidying',
        'file-spec-functions',
        `canonpath($p), catdir($p), catdir($p, $q, $s), catfile($p), catfile($p, $q, $s), catpath('', $p, $q)`,
        `M.canonpath(p), M.catdir([p]), M.catdir([p, q, s]), M.catfile([p]), M.catfile([p, q, s]), M.catpath('', p, q)`,
      ),
      forEachTriple(
        'splitting',
        'file-spec-functions',
        `splitpath($p), splitpath($p, 1), splitdir($p), scalar(splitdir $p), no_upwards($p, $q), file_name_is_absolute($p)`,
        `...M.splitpath(p), ...M.splitpath(p, 1), ...M.splitdir(p), M.splitdir.scalar(p), ...M.no_upwards([p, q]), M.file_name_is_absolute(p)`,
      ),
      forEachTriple(
        'absolute and relative',
        'file-spec-functions',
        `rel2abs($p), rel2abs($p, $q), abs2rel($p), abs2rel($p, $q)`,
        `M.rel2abs(p), M.rel2abs(p, q), M.abs2rel(p), M.abs2rel(p, q)`,
      ),
      [
        'File::Spec and the environment',
        r`mkdir 't'; for ('t', 'no') { local $ENV{TMPDIR} = $_; show(File::Spec->tmpdir) } local $ENV{PATH} = ':a::b::';
          show(File::Spec->path, File::Spec->join('a', 'b'), File::Spec->catdir, map File::Spec->$_, qw(curdir updir rootdir devnull case_tolerant))`,
        r`const { FileSpec: S } = require('perlhash/core/file-spec'); io.mkdir('t'); for (const name of ['t', 'no']) { env().set('TMPDIR', name); show(S.tmpdir()); } env().set('PATH', ':a::b::');
          show(...S.path(), S.join(['a', 'b']), S.catdir(), S.curdir(), S.updir(), S.rootdir(), S.devnull(), S.case_tolerant())`,
      ],
      [
        'Cwd',
        r`mkdir $_ for 'a', "\xe9"; put 'f', ''; symlink 'a', 'b'; symlink 'a/no', 'dangling'; symlink 'loop', 'loop';
          show $_, Cwd::abs_path($_) for '', qw(. b b/ b/.. b/new no/new f dangling loop / //); chdir "\xe9"; show Cwd::getcwd(), Cwd::cwd(), Cwd::realpath()`,
        r`const C = require('perlhash/core/cwd'); io.mkdir('a'); fs.mkdirSync(Buffer.from([0xe9])); put('f', ''); io.symlink('a', 'b'); io.symlink('a/no', 'dangling'); io.symlink('loop', 'loop');
          for (const path of ' . b b/ b/.. b/new no/new f dangling loop / //'.split(' ')) show(path, C.abs_path(path)); io.chdir('\xe9'); show(C.getcwd(), C.cwd(), C.realpath())`,
      ],
      [
        'FindBin and Sys::Hostname',
        r`use FindBin; use Sys::Hostname; show $FindBin::Bin, $FindBin::RealDir, $FindBin::Script, $FindBin::RealScript, hostname`,
        r`require('perlhash/core/find-bin'); special.programName = 'script.pl';
          show(...['Bin', 'RealDir', 'Script', 'RealScript'].map((name) => scalarNamed('FindBin::' + name).value), require('perlhash/core/sys-hostname').hostname())`,
      ],
    ],
    { triples: TRIPLES },
  );
});
