export { groupEnds, groupsOf, groupStarts, lastGroup, namedGroups, postmatch, prematch } from './match-variables';
export { matchAll, matchList } from './matching';
export { matchAtPos, matchNext, matchRest, pos, setPos } from './pos';
export { deferred, qr, regex } from './regex';
export { split } from './split';
export { substitute, substituteIn } from './substitute';
export { transliterate } from './transliterate';
