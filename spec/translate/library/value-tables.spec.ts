import { toPerlString } from 'perlhash';
import * as builtins from 'perlhash/builtins';

import type { Signature } from '../../../src/translate/library/signature';
import { VALUE_BUILTINS } from '../../../src/translate/library/value-builtins';
import { VALUE_MODULES } from '../../../src/translate/library/value-modules';
import { describeWithPerl, runPerl } from '../../perl/run-perl';

const modules = Object.entries(VALUE_MODULES);

/** The rows that name no function, or promise other forms than it has. */
function faultyRows(exported: object, rows: Readonly<Record<string, Signature>> = {}): string[] {
  return Object.entries(rows)
    .filter(([perlName, { name = perlName, scalarGives, hasTextForm = false }]) => {
      const found = exported[name];
      return (
        typeof found !== 'function' ||
        'scalar' in found !== (scalarGives !== undefined) ||
        'text' in found !== hasTextForm
      );
    })
    .map(([perlName]) => perlName);
}

test('each row of the built-in functions names an export', () => {
  expect(faultyRows(builtins, VALUE_BUILTINS)).toEqual([]);
});

test.each(modules)('each row of %s names an export or a method', (moduleName, module) => {
  const exported = jest.requireActual<object>(module.from);
  expect(faultyRows(exported, { ...module.functions, ...module.classMethods })).toEqual([]);
  expect(Object.keys(module.constants ?? {}).filter((name) => exported[name] === undefined)).toEqual([]);
  expect((module.methods ?? []).filter((name) => !builtins.can(moduleName, name))).toEqual([]);
  expect((module.loads ?? []).filter((name) => !(name in VALUE_MODULES))).toEqual([]);
});

/** Classes that perl loads with another module, and JSON, which is not a core module. */
const NOT_FILES = /^(?:JSON|Getopt::Long::\w+|List::Util::_Pair|Tie::\w+Hash)$/;
const loadable = modules.filter(([name]) => !NOT_FILES.test(name));

describeWithPerl(
  'beside the real modules',
  loadable.map(([name]) => name),
  () => {
    /** What each Perl expression gives. */
    function evaluate(expressions: string[]): string[] {
      const program = `${loadable.map(([name]) => `use ${name} ();`).join(' ')} print scalar(eval) // 'undef', "\\n" while <STDIN>`;
      return runPerl(program, { input: expressions.join('\n') })
        .split('\n')
        .slice(0, -1);
    }

    test('prototypes and constants', () => {
      const claims = Object.entries(VALUE_BUILTINS).map(([name, row]) => [`prototype 'CORE::${name}'`, row.prototype]);
      for (const [moduleName, { from, functions = {}, constants = {} }] of loadable) {
        const exported = jest.requireActual<object>(from);
        for (const [name, row] of Object.entries(functions)) {
          claims.push([
            `(prototype('${moduleName}::${name}') // '@') =~ s/^;?\\@$/\\@/r`,
            (row.prototype ?? '@').replace(/^;@$/, '@'),
          ]);
        }
        for (const name of Object.keys(constants))
          claims.push([`&${moduleName}::${name}()`, toPerlString(exported[name])]);
      }
      const answers = evaluate(claims.map(([expression]) => expression!));
      expect(claims.map((claim, i) => [...claim, answers[i]]).filter(([, ours, perls]) => ours !== perls)).toEqual([]);
    });
  },
);
