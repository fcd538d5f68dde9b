import type { Scope } from './scope';

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const NULLARY = wordSet(`
  __FILE__ __LINE__ __PACKAGE__ __SUB__ break continue endgrent endhostent endnetent endprotoent endpwent endservent fork
  getgrent gethostent getlogin getnetent getppid getprotoent getpwent getservent setgrent setpwent time times wait
  wantarray`);

/** These take one argument, and bind more tightly than `<`. */
export const NAMED_UNARY = wordSet(`
  abs alarm caller chdir chomp chop chr chroot close closedir cos dbmclose defined delete do each eof eval evalbytes
  exists exit exp fc fileno getc getgrgid getgrnam gethostbyname getnetbyname getpeername getpgrp getprotobyname
  getprotobynumber getpwnam getpwuid getsockname gmtime hex int keys lc lcfirst length localtime lock log lstat oct ord pop
  pos prototype quotemeta rand readdir readline readlink readpipe ref require reset rewinddir rmdir scalar sethostent
  setnetent setprotoent setservent shift sin sleep sqrt srand stat study tell telldir tied uc ucfirst umask undef untie
  values write`);

export const LIST_OPERATORS = wordSet(`
  accept atan2 bind binmode bless chmod chown connect crypt dbmopen die exec fcntl flock formline gethostbyaddr
  getnetbyaddr getpriority getservbyname getservbyport getsockopt glob grep index ioctl join kill link listen map mkdir
  msgctl msgget msgrcv msgsnd open opendir pack pipe print printf push read recv rename reverse rindex say seek seekdir
  select semctl semget semop send setpgrp setpriority setsockopt shmctl shmget shmread shmwrite shutdown socket socketpair
  sort splice split sprintf substr symlink syscall sysopen sysread sysseek system syswrite tie truncate unlink unpack
  unshift utime vec waitpid warn`);

export const QUOTE_OPERATORS = wordSet('q qq qw qx qr m s tr y');

/** Words that follow a term, and so never start one. */
export const INFIX_WORDS = wordSet('and or xor eq ne lt gt le ge cmp if unless while until for foreach');

const OTHER_KEYWORDS = wordSet('else elsif goto last local my next no not our package redo return state sub use');

const NEVER_OVERRIDDEN = wordSet(`
  defined delete do eval exists glob grep map pos print printf prototype require scalar sort split study undef`);

const FEATURE_OF = new Map([
  ['say', 'say'],
  ['state', 'state'],
  ['fc', 'fc'],
  ['evalbytes', 'evalbytes'],
  ['__SUB__', 'current_sub'],
  ['break', 'switch'],
]);

export function isFunctionName(word: string): boolean {
  return NULLARY.has(word) || NAMED_UNARY.has(word) || LIST_OPERATORS.has(word);
}

/** Whether the word has perl's own meaning here, and is not the name of a sub. */
export function isKeyword(word: string, scope: Scope): boolean {
  const feature = FEATURE_OF.get(word);
  // Any module may turn a feature on, so the word is the builtin unless there is a sub to call.
  if (feature !== undefined && !scope.has(feature)) return !scope.subNamed(word) && !scope.mayDefine(word);
  if (!isFunctionName(word)) return OTHER_KEYWORDS.has(word) || INFIX_WORDS.has(word) || QUOTE_OPERATORS.has(word);
  const sub = scope.subNamed(word);
  return sub === undefined || NEVER_OVERRIDDEN.has(word) || !(sub.overrides || word === 'lock');
}
