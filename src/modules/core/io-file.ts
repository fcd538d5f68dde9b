// IO::File. Loading it gives every handle its methods.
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
  SEEK_CUR,
  SEEK_END,
  SEEK_SET,
} from './fcntl';

defineHandleClasses();
