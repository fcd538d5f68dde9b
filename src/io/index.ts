export { backticks, exec, kill, sleep, system, times } from './children/processes';
export { decode_utf8, encode_utf8, type Layer } from './encoding';
export { atEnd, exit } from './ending';
export { setErrno } from './errno';
export { FileError } from './file-error';
export {
  chdir,
  chmod,
  chown,
  link,
  mkdir,
  readlink,
  rename,
  rmdir,
  symlink,
  truncate,
  umask,
  unlink,
  utime,
} from './files/file-system';
export { fileTest, isDirectory, isFile, pathExists } from './files/file-tests';
export { glob } from './files/glob';
export { LAST_STAT, lstat, stat } from './files/stat';
export { getgrgid, getgrnam, getlogin, getpwnam, getpwuid } from './files/users';
export { FileHandle } from './handles/file-handle';
export { lines, open } from './handles/lines';
export {
  asHandle,
  dataHandle,
  handleNamed,
  lastRead,
  print,
  printf,
  say,
  select,
  setDefaultLayers,
} from './handles/naming';
export { ARGV, STDERR, STDIN, STDOUT } from './handles/standard';
export type { InputHandle, OutputHandle } from './handles/throwing';
export { argv, env } from './process';
export { type ScriptOptions, startModule, startScript } from './script';
