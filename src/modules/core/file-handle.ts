// FileHandle: IO::File under an older name.
import { inherit } from '../../builtins/program/globs';
import { defineHandleClasses } from './files/handle-classes';

export {
  O_ACCMODE,
  O_APPEND,
  O_BINARY,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_NDELAY,
  O_NOCTTY,
  O_NOFOLLOW,
  O_NONBLOCK,
  O_RDONLY,
  O_RDWR,
  O_SYNC,
  O_TEXT,
  O_TRUNC,
  O_WRONLY,
} from './fcntl';

defineHandleClasses();
inherit('FileHandle', ['IO::File']);
