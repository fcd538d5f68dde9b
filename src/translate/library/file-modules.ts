// The core modules that work on files, by Perl's name.
import type { LibraryModule, Signature } from './signature';

const words = (text: string): string[] => text.trim().split(/\s+/);

const numbers = (names: string[]): Record<string, 'number'> =>
  Object.fromEntries(names.map((name) => [name, 'number']));

const alike = (names: string, signature: Signature): Record<string, Signature> =>
  Object.fromEntries(words(names).map((name) => [name, signature]));

const FILE_SPEC: Readonly<Record<string, Signature>> = {
  ...alike('curdir updir rootdir devnull', { takes: [], gives: 'string', isPure: true }),
  ...alike('catdir catfile', { takes: ['list'], gives: 'string', isPure: true }),
  ...alike('rel2abs abs2rel', { takes: ['scalar', 'optional'], gives: 'string' }),
  canonpath: { takes: ['scalar'], gives: 'string?', isPure: true },
  case_tolerant: { takes: [], gives: 'number', isPure: true },
  catpath: { takes: ['scalar', 'scalar', 'optional'], gives: 'string', isPure: true },
  file_name_is_absolute: { takes: ['scalar'], gives: 'boolean', isPure: true },
  no_upwards: { takes: ['list'], gives: 'scalar[]', scalarGives: 'number', isPure: true },
  path: { takes: [], gives: 'string[]', scalarGives: 'number' },
  splitdir: { takes: ['scalar'], gives: 'string[]', scalarGives: 'number', isPure: true },
  splitpath: { takes: ['scalar', 'optional'], gives: 'string[]', isPure: true },
  tmpdir: { takes: [], gives: 'string' },
};

const FILE_SPEC_CLASS: LibraryModule = {
  from: 'perlhash/core/file-spec',
  classMethods: Object.fromEntries(
    Object.entries({ ...FILE_SPEC, join: FILE_SPEC.catfile }).map(([name, signature]) => [
      name,
      { ...signature, name: `FileSpec.${name}` },
    ]),
  ),
  loads: ['Cwd'],
};

const OPEN_FLAGS = words(`O_ACCMODE O_APPEND O_BINARY O_CREAT O_DIRECTORY O_EXCL O_NDELAY O_NOCTTY O_NOFOLLOW O_NONBLOCK
  O_RDONLY O_RDWR O_SYNC O_TEXT O_TRUNC O_WRONLY`);
const SEEK_STARTS = words('SEEK_SET SEEK_CUR SEEK_END');
const LOCKS = words('LOCK_SH LOCK_EX LOCK_NB LOCK_UN');
const MODE_BITS =
  words(`S_IFREG S_IFDIR S_IFLNK S_IFSOCK S_IFBLK S_IFCHR S_IFIFO S_ISUID S_ISGID S_ISVTX S_IRWXU S_IRUSR
  S_IWUSR S_IXUSR S_IRWXG S_IRGRP S_IWGRP S_IXGRP S_IRWXO S_IROTH S_IWOTH S_IXOTH`);
const MODE_FUNCTIONS: Readonly<Record<string, Signature>> = {
  ...alike('S_ISREG S_ISDIR S_ISLNK S_ISSOCK S_ISBLK S_ISCHR S_ISFIFO', {
    takes: ['scalar'],
    gives: 'boolean',
    isPure: true,
  }),
  S_IFMT: { takes: ['optional'], gives: 'number', isPure: true },
  S_IMODE: { takes: ['scalar'], gives: 'number', isPure: true },
};

/** `read` and `sysread` write to their first argument, so their arguments must come through `aliasArguments`. */
const HANDLE_METHODS =
  words(`new new_from_fd new_tmpfile open fdopen close opened fileno binmode eof getc ungetc getline
  getlines read sysread print say printf printflush write syswrite flush autoflush input_line_number truncate stat seek
  sysseek tell`);

const FIND_BIN = words('Bin Dir RealBin RealDir Script RealScript');

export const FILE_MODULES: Readonly<Record<string, LibraryModule>> = {
  'File::Basename': {
    from: 'perlhash/core/file-basename',
    functions: {
      basename: { takes: ['scalar', 'list'], gives: 'string', isPure: true },
      dirname: { takes: ['scalar'], gives: 'string', isPure: true },
      fileparse: { takes: ['scalar', 'list'], gives: 'string[]', scalarGives: 'string', isPure: true },
    },
    exports: words('fileparse fileparse_set_fstype basename dirname'),
  },
  FindBin: {
    from: 'perlhash/core/find-bin',
    variables: FIND_BIN.map((name) => `$FindBin::${name}`),
    tags: { ALL: FIND_BIN.map((name) => `$${name}`) },
    loads: ['Cwd', 'File::Basename', 'File::Spec'],
  },
  'File::Spec': FILE_SPEC_CLASS,
  'File::Spec::Unix': FILE_SPEC_CLASS,
  'File::Spec::Functions': {
    from: 'perlhash/core/file-spec-functions',
    functions: FILE_SPEC,
    exports: words('canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path'),
    tags: { ALL: Object.keys(FILE_SPEC) },
    loads: ['File::Spec', 'Cwd'],
  },
  Cwd: {
    from: 'perlhash/core/cwd',
    functions: {
      ...alike('cwd getcwd fastcwd fastgetcwd', { takes: [], gives: 'string?' }),
      ...alike('abs_path realpath fast_abs_path', { takes: ['optional'], gives: 'string?' }),
    },
    exports: words('cwd getcwd fastcwd fastgetcwd'),
  },
  'IO::Handle': { from: 'perlhash/core/io-handle', methods: HANDLE_METHODS },
  'IO::File': {
    from: 'perlhash/core/io-file',
    constants: numbers([...OPEN_FLAGS, ...SEEK_STARTS]),
    methods: HANDLE_METHODS,
    exports: [...OPEN_FLAGS, ...SEEK_STARTS],
    loads: ['IO::Handle'],
  },
  FileHandle: {
    from: 'perlhash/core/file-handle',
    constants: numbers(OPEN_FLAGS),
    methods: HANDLE_METHODS,
    exports: OPEN_FLAGS,
    loads: ['IO::File', 'IO::Handle'],
  },
  'IO::Dir': { from: 'perlhash/core/io-dir', methods: words('new open read rewind close') },
  Fcntl: {
    from: 'perlhash/core/fcntl',
    functions: MODE_FUNCTIONS,
    constants: numbers([...OPEN_FLAGS, ...SEEK_STARTS, ...LOCKS, ...MODE_BITS]),
    exports: [...OPEN_FLAGS, ...words('FD_CLOEXEC F_DUPFD F_GETFD F_GETFL F_GETLK F_SETFD F_SETFL F_SETLK F_SETLKW')],
    tags: { seek: SEEK_STARTS, flock: LOCKS, mode: [...MODE_BITS, ...Object.keys(MODE_FUNCTIONS)] },
  },
  'File::Temp': {
    from: 'perlhash/core/file-temp',
    functions: {
      tempfile: { takes: ['list'], gives: 'scalar[]', scalarGives: 'scalar' },
      tempdir: { takes: ['list'], gives: 'string' },
      mkstemp: { takes: ['scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
      mkstemps: { takes: ['scalar', 'scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
      ...alike('mkdtemp mktemp', { takes: ['scalar'], gives: 'string' }),
      tmpnam: { takes: [], gives: 'scalar[]', scalarGives: 'string' },
      tmpfile: { takes: [], gives: 'scalar' },
      cleanup: { takes: [], gives: 'void' },
    },
    constants: numbers(SEEK_STARTS),
    methods: [...HANDLE_METHODS, ...words('newdir filename dirname unlink_on_destroy')],
    variables: ['$File::Temp::KEEP_ALL'],
    exports: [...words('tmpnam tmpfile mktemp mkstemp mkstemps mkdtemp'), ...SEEK_STARTS],
    tags: { POSIX: words('tmpnam tmpfile'), mktemp: words('mktemp mkstemp mkstemps mkdtemp'), seekable: SEEK_STARTS },
    loads: ['Cwd', 'File::Path', 'File::Spec', 'Fcntl', 'IO::Handle'],
  },
  'File::Path': {
    from: 'perlhash/core/file-path',
    functions: {
      ...alike('make_path mkpath', { takes: ['list'], gives: 'string[]', scalarGives: 'number' }),
      ...alike('remove_tree rmtree', { takes: ['list'], gives: 'number' }),
    },
    exports: words('mkpath rmtree'),
    loads: ['Cwd', 'File::Basename', 'File::Spec'],
  },
  'File::Copy': {
    from: 'perlhash/core/file-copy',
    functions: {
      ...alike('copy cp', { takes: ['scalar', 'scalar', 'optional'], gives: 'number' }),
      ...alike('move mv', { takes: ['scalar', 'scalar'], gives: 'number' }),
    },
    exports: words('copy move'),
    loads: ['File::Spec'],
  },
  'File::Find': {
    from: 'perlhash/core/file-find',
    functions: alike('find finddepth', { takes: ['scalar', 'list'], gives: 'void', setsTopic: true }),
    variables: words('name dir fullname prune topdir').map((name) => `$File::Find::${name}`),
    exports: words('find finddepth'),
    loads: ['Cwd', 'File::Basename', 'File::Spec'],
  },
  'File::stat': {
    from: 'perlhash/core/file-stat',
    functions: alike('stat lstat', { takes: ['scalar'], gives: 'scalar', mayGiveNothing: true, prototype: '$' }),
    methods: words('dev ino mode nlink uid gid rdev size atime mtime ctime blksize blocks'),
    exports: words('stat lstat'),
  },
  'Pod::Usage': {
    from: 'perlhash/core/pod-usage',
    functions: { pod2usage: { takes: ['list'], gives: 'void' } },
    exports: ['pod2usage'],
  },
  'Sys::Hostname': {
    from: 'perlhash/core/sys-hostname',
    functions: { hostname: { takes: [], gives: 'string' } },
    exports: ['hostname'],
  },
};
