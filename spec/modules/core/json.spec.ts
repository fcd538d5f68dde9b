import fc from 'fast-check';
import { isTrue, PerlHash, toPerlNumber, withRuntime } from 'perlhash';
import { bless, cell, defineSubs, invoke, scalarNamed } from 'perlhash/builtins';
import { decode_json, encode_json, from_json, is_bool, jsonFalse, jsonTrue, to_json } from 'perlhash/core/json-pp';

import { casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { sample, textOf } from '../../builtins/compare-with-perl';
import { describeWithPerl, runPerl, runtimeLikePerl } from '../../perl/run-perl';

const { value: data } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(textOf('a/"\\\n\x01\x7fé€😀', 4), fc.integer(), fc.constantFrom(null, true, false, 0.1, -2.5e-7, 1e21)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(textOf('abcé€', 2), tie('value'), { maxKeys: 12 }),
  ),
}));
const documents = data.map((value) => JSON.stringify(value));

function coderWith(methods: string) {
  return methods.split(' ').reduce((coder, method) => invoke(coder, method), invoke('JSON::PP', 'new'));
}

describeWithPerl('JSON::PP', ['JSON::PP'], () => {
  const CODER = `use JSON::PP; my $coder = JSON::PP->new; $coder->$_ for split ' ', $_[0];`;

  test('each layout', () => {
    const layouts = oneOf(
      'canonical',
      'canonical pretty',
      'canonical ascii',
      'canonical latin1 indent',
      'canonical utf8 space_after escape_slash',
    );
    expectAgreement(
      `${CODER} $coder->encode(JSON::PP->new->decode($_[1]))`,
      casesOf(300, layouts, documents),
      (methods, text) => invoke(coderWith(methods), 'encode', [from_json(text)]),
    );
  });

  test("a hash that it fills has perl's order", () => {
    const texts = sample(documents, 100);
    const inPerl = 'use JSON::PP; print encode_json(decode_json($_)), "\\n" while <STDIN>';
    const written = withRuntime(runtimeLikePerl('0xabc', { keyEncoding: 'characters' }), () =>
      texts.map((text) => `${Buffer.from(encode_json(from_json(text)), 'latin1')}\n`),
    );
    expect(written.join('')).toBe(runPerl(inPerl, { seed: '0xabc', input: texts.join('\n') }));
  });

  test('faulty and unusual text', () => {
    const pieces =
      `[ ] { } , : " "a" "a": 1 0 - . e 18446744073709551615 true fals nul \\ \\u00e9 \\ud83d\\ude00 \xe9 \xc3\xa9 x`.split(
        ' ',
      );
    const cases = casesOf(
      2500,
      oneOf('utf8 canonical', 'utf8 canonical relaxed'),
      textOf([...pieces, ' ', '\t', '#\n'], 5),
    );
    expectAgreement(`${CODER} $coder->encode($coder->decode($_[1]))`, cases, (methods, text) =>
      invoke(coderWith(methods), 'encode', [invoke(coderWith(methods), 'decode', [text])]),
    );
  });

  test('references, objects and booleans', () => {
    defineSubs('Point', { TO_JSON: () => ['point'] });
    const values = [cell(1), cell(0), cell('x'), true, false, '12', jsonTrue(), bless([], 'Point'), [[[1]]]];
    const inPerl = `${CODER} sub Point::TO_JSON { ['point'] }
      $coder->max_depth(2)->encode((\\1, \\0, \\'x', !!1, !!0, '12', JSON::PP::true, bless([], 'Point'), [[[1]]])[$_[1]])`;
    const cases = ['allow_blessed', 'convert_blessed allow_unknown'].flatMap((methods) =>
      values.map((_, i) => [methods, i]),
    );
    expectAgreement(inPerl, cases, (methods, i) =>
      invoke(invoke(coderWith(methods), 'max_depth', [2]), 'encode', [values[i]]),
    );

    expectAgreement(
      `use JSON::PP; map { $_, $_ + 1, !!$_, JSON::PP::is_bool($_) } @{decode_json $_[0]}`,
      [['[true,false]']],
      (text) =>
        (decode_json(text) as object[]).flatMap((truth) => [
          truth,
          toPerlNumber(truth) + 1,
          isTrue(truth),
          is_bool(truth),
        ]),
    );
    expect(decode_json('false')).toBe(jsonFalse());
  });

  test('sort_by, and the options of to_json', () => {
    const inPerl = `use JSON::PP; JSON::PP->new->pretty->sort_by(sub { $JSON::PP::b <=> $JSON::PP::a })->encode(decode_json $_[0])`;
    expectAgreement(inPerl, [['{"9":1,"10":2,"2":3}']], (text) => {
      const descending = () => Number(scalarNamed('JSON::PP::b').value) - Number(scalarNamed('JSON::PP::a').value);
      return to_json(decode_json(text), new PerlHash().set('pretty', 1).set('sort_by', descending));
    });
    expect(() => to_json([], new PerlHash().set('allow_tags', 1))).toThrow('the option allow_tags');
  });
});
