import * as idioms from '../../src/idioms';
import { describeWithPerl } from '../perl/run-perl';
import { type Row, SETUP, TABLE_ROWS, typeScriptOf } from './idioms-page';
import { testSideBySide } from './side-by-side';

/** Perl puts off the `FETCH` of a value in a list until it is used. */
const FETCHES_IN_ANOTHER_ORDER = ['%deep = (%h, %colour);', '@deep{keys %h} = values %h;'];

/** On a tied hash perl fetches once more if the value of an assignment operator is used, so here it is not. */
const asStatement = (row: Row): Row => (/[-+*.|/]= |^\+\+|^--/.test(row[0]) ? [`${row[0]};`, row[1]] : row);

describeWithPerl('the tables of docs/idioms.md', ['Hash::Util'], () => {
  testSideBySide(TABLE_ROWS, { perturbKeys: 0 });
  testSideBySide(TABLE_ROWS, { perturbKeys: 2 });
  const tiedRows = TABLE_ROWS.filter(([perl]) => !FETCHES_IN_ANOTHER_ORDER.includes(perl)).map(asStatement);
  testSideBySide(tiedRows, { perturbKeys: 0, tied: true });
});

test('the tables use every idiom', () => {
  const names = new Set([SETUP.typeScript, ...TABLE_ROWS.map((row) => typeScriptOf(row))].join(' ').match(/\w+/g));
  expect(Object.keys(idioms).filter((name) => !names.has(name))).toEqual([]);
});
