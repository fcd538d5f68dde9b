// Errno: the numbers that this system gives its errors, and `%!`.
import { constants } from 'node:os';

import { hashNamed } from '../../builtins/program/packages';
import { special } from '../../builtins/program/special';
import { tie } from '../../idioms/tied/tie';
import { toPerlNumber } from '../../scalar/numify';

export * from './posix/error-numbers';

const numbers = new Map<string, number>(Object.entries(constants.errno));
const names = [...numbers.keys()];

function refuse(): never {
  throw new Error('ERRNO hash is read only!');
}

tie(hashNamed('!'), {
  FETCH(name: string) {
    const number = numbers.get(name);
    return number === undefined ? '' : number === toPerlNumber(special.errno) ? number : 0;
  },
  EXISTS: (name: string) => numbers.has(name),
  FIRSTKEY: () => names[0],
  NEXTKEY: (last: string) => names[names.indexOf(last) + 1],
  STORE: refuse,
  DELETE: refuse,
  CLEAR: refuse,
});
