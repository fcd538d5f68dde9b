// Node can ask the system only about the current user. Others are found if /etc/passwd or /etc/group lists them.
import { existsSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';

import { type Scalar, toPerlString } from '../../scalar/stringify';
import { encode_utf8 } from '../encoding';
import { attempt } from '../errno';
import { toWhole } from '../handles/base-handle';

const NAME = 0;
const ID = 2;

function rowsOf(path: string): string[][] {
  const lines = existsSync(path) ? readFileSync(path, 'latin1').split('\n') : [];
  return lines.filter((line) => /^[^#].*:/.test(line)).map((line) => line.split(':'));
}

function currentUser(): string[] | undefined {
  const user = attempt(() => userInfo());
  return user && [user.username, 'x', user.uid, user.gid, '', user.homedir, user.shell].map(encode_utf8);
}

function findUser(field: number, value: string): Scalar[] {
  const isWanted = (row?: string[]): boolean => row?.[field] === value;
  const row = rowsOf('/etc/passwd').find(isWanted) ?? [currentUser()].find(isWanted);
  if (row === undefined) return [];
  const [name, password, user, group, fullName, home, shell] = row;
  return [name, password, Number(user), Number(group), '', '', fullName, home, shell];
}

function findGroup(field: number, value: string): Scalar[] {
  const row = rowsOf('/etc/group').find((fields) => fields[field] === value);
  return row ? [row[NAME], row[1], Number(row[ID]), row[3].replaceAll(',', ' ')] : [];
}

/** `getpwuid $id`. `.scalar` gives the name. */
export function getpwuid(id: Scalar): Scalar[] {
  return findUser(ID, String(toWhole(id)));
}
getpwuid.scalar = (id: Scalar): Scalar => getpwuid(id)[NAME];

/** `getpwnam $name`. `.scalar` gives the id. */
export function getpwnam(name: Scalar): Scalar[] {
  return findUser(NAME, toPerlString(name));
}
getpwnam.scalar = (name: Scalar): Scalar => getpwnam(name)[ID];

/** `getgrgid $id`. `.scalar` gives the name. */
export function getgrgid(id: Scalar): Scalar[] {
  return findGroup(ID, String(toWhole(id)));
}
getgrgid.scalar = (id: Scalar): Scalar => getgrgid(id)[NAME];

/** `getgrnam $name`. `.scalar` gives the id. */
export function getgrnam(name: Scalar): Scalar[] {
  return findGroup(NAME, toPerlString(name));
}
getgrnam.scalar = (name: Scalar): Scalar => getgrnam(name)[ID];

/** `getlogin`: who has logged in to this session, if anyone. Where Linux does not tell, it is the current user. */
export function getlogin(): string | undefined {
  if (process.platform !== 'linux') return currentUser()?.[NAME];
  const id = attempt(() => readFileSync('/proc/self/loginuid', 'latin1'));
  return id === undefined ? undefined : (getpwuid(id)[NAME] as string | undefined);
}
