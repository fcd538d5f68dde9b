// IO::Dir
import { defineSubs } from '../../builtins/program/packages';
import { listOrCount } from '../../builtins/program/subs';
import { asHandle } from '../../io/handles/naming';
import { method, newHandle } from './files/handle-classes';

defineSubs('IO::Dir', {
  new: ([className, ...path]) => {
    const handle = newHandle(className);
    return path.length === 0 || handle.opendir(path[0]) ? handle : undefined;
  },
  open: method((handle, [path]) => handle.opendir(path) || undefined),
  read: ([handle], context) =>
    context === 'list' ? listOrCount(asHandle(handle).readdirAll()) : asHandle(handle).readdir(),
  rewind: method((handle) => handle.rewinddir() || undefined),
  close: method((handle) => handle.closedir() || undefined),
});
