import { describeWithPerl, fullWidthSeeds } from '../../perl/run-perl';
import { expectSameAsPerl, FILLING, HASH_STEPS, LISTING, oneOf, TYING, UNTYING, upTo } from './scripts';

describeWithPerl('a tied hash', ['Tie::Hash'], () => {
  it.each(fullWidthSeeds(3))('makes the calls and gives the results that perl does, under seed %s', (seed) => {
    const before = [oneOf(FILLING), upTo(3, HASH_STEPS)];
    const during = [oneOf(TYING), upTo(40, [...HASH_STEPS, ...TYING, UNTYING])];
    expectSameAsPerl(seed, [...before, ...during, oneOf([UNTYING]), upTo(2, HASH_STEPS), oneOf([LISTING])]);
  });
});
