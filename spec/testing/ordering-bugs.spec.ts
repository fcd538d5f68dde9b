import { PerlRuntime, withRuntime } from 'perlhash';
import {
  checkOrderIndependent,
  forEachOrder,
  IteratorError,
  OrderDependenceError,
  watchIterators,
} from 'perlhash/testing';

import * as firstKeyWins from '../../examples/ordering-bugs/first-key-wins';
import * as insertionInLoop from '../../examples/ordering-bugs/insertion-in-loop';
import * as keysInsideEach from '../../examples/ordering-bugs/keys-inside-each';
import * as loopLeftEarly from '../../examples/ordering-bugs/loop-left-early';
import * as tieInSort from '../../examples/ordering-bugs/tie-in-sort';
import { markAt, silenceWarnings, thrownBy } from './support';

silenceWarnings();

describe.each(['5.18', '5.24', '5.36', '5.42'])('on Perl %s', (version) => {
  const options = { versions: [version], runs: 30 };

  test.each([
    ['first key wins', firstKeyWins, 'keys', 'culprit'],
    ['a tie in a sort by value', tieInSort, 'keys', 'culprit'],
    ['a loop left early', loopLeftEarly, 'each', 'culprit'],
    ['insertion in mid-loop', insertionInLoop, 'each', 'victim'],
  ])('checkOrderIndependent names the line of: %s', (_name, { buggy }, call, mark) => {
    const { culprits, replays } = thrownBy(OrderDependenceError, () => checkOrderIndependent(buggy, options));
    expect(culprits.map((culprit) => [culprit.call, markAt(culprit)])).toEqual([[call, mark]]);
    const [first, second] = replays.map((replay) => withRuntime<unknown>(new PerlRuntime(replay), buggy));
    expect(first).not.toEqual(second);
  });

  test.each([
    ['a loop left early', loopLeftEarly, 'left-early'],
    ['keys inside each', keysInsideEach, 'reset'],
    ['insertion in mid-loop', insertionInLoop, 'insertion'],
  ])('watchIterators names both lines of: %s', (_name, { buggy }, kind) => {
    forEachOrder(
      () => {
        const { problems } = thrownBy(IteratorError, () => watchIterators<unknown>(buggy, { maxRestarts: 50 }));
        expect(problems.map(({ kind, loop, culprit }) => [kind, markAt(loop), markAt(culprit)])).toEqual([
          [kind, 'victim', 'culprit'],
        ]);
      },
      { ...options, runs: 5 },
    );
  });

  test.each([
    ['first key wins', firstKeyWins, ['10.0.0.1 blog', '10.0.0.2 mail']],
    ['a tie in a sort by value', tieInSort, '19 votes: blue, red, green, grey'],
    ['a loop left early', loopLeftEarly, '75 items, reorder'],
    ['keys inside each', keysInsideEach, ['http  80', 'https 443', 'ssh   22']],
    ['insertion in mid-loop', insertionInLoop, ['cache', 'color', 'no-cache', 'no-color', 'no-pager', 'pager']],
  ])('both pass the mended version of: %s', (_name, { mended }, result) => {
    expect(checkOrderIndependent(() => watchIterators<unknown>(mended), options)).toEqual(result);
  });
});
