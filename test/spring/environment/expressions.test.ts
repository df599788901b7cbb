import assert from 'node:assert/strict';
import { evaluateExpression } from '../../../src/spring/environment/expression';
import { MAX_PLACEHOLDER_DEPTH, resolvePlaceholders } from '../../../src/spring/environment/placeholders';
import { relaxedName, uniformName } from '../../../src/spring/environment/property-source';
import { matchesProfiles } from '../../../src/spring/environment/profile-expression';

describe('evaluateExpression', () => {
  const outcomes = {
    "'a'=='a' && ('b'=='c' || 2 > -1)": true,
    '#{!true or 1 ge 2}': false,
    "'it''s'.length() == 4": true,
    "'3' == 3": false,
    "('' ?: 'x') == 'x'": true,
    "T(org.springframework.util.StringUtils).hasText(' ')": false,
    "false && @flags.isOn('a')": false,
    "true && @flags.isOn('a')": 'unknown',
    "'a' matches '[a-z]'": 'unknown',
    "'a' < 3": 'unknown',
    "'a'.constructor()": 'unknown',
    '1 + 1 == 2': 'unknown',
    "'open": 'unknown',
    '': 'unknown',
  };
  for (const [text, outcome] of Object.entries(outcomes)) {
    it(`${text} is ${outcome}`, () => assert.equal(evaluateExpression(text), outcome));
  }

  it('gives up on deep nesting', () => {
    assert.equal(evaluateExpression(`${'('.repeat(4000)}true${')'.repeat(4000)}`), 'unknown');
  });
});

describe('matchesProfiles', () => {
  it('calls mixed operators and empty operands malformed', () => {
    for (const text of ['a & b | c', '', '!', '()', '!'.repeat(50_000) + 'a']) {
      assert.equal(matchesProfiles(text, ['a']), 'malformed', text.slice(0, 10));
    }
  });

  it('binds negation to one operand', () => {
    assert.deepEqual(
      ['!b & a', '!(b | a)', '!(b) & c'].map((text) => matchesProfiles(text, ['a'])),
      [true, false, false],
    );
  });
});

describe('resolvePlaceholders', () => {
  const resolve = (text: string, values: Record<string, string> = {}) =>
    resolvePlaceholders(text, (key) => {
      if (key === 'secret') return { unknown: 'it is secret' };
      return Object.hasOwn(values, key) ? { key, value: values[key]! } : undefined;
    });

  it('resolves keys, defaults and values', () => {
    assert.deepEqual(resolve('${h.${r}} ${x:${r}:1} ${x:#{null}} ${x:} ${open', { r: 'eu', 'h.eu': '${r}!' }), {
      kind: 'resolved',
      text: 'eu! eu:1 #{null}  ${open',
    });
  });

  it('names the innermost missing key, even beside an unknown one', () => {
    assert.deepEqual(resolve('${secret}${a:d}', { a: '${b}' }), { kind: 'unresolved', key: 'b' });
    assert.deepEqual(resolve('${secret:d}'), { kind: 'unknown', reason: 'it is secret' });
  });

  it('ends a circle', () => {
    assert.deepEqual(resolve('${a}', { a: '${b}', b: '${a:d}' }), { kind: 'unresolved', key: 'a' });
  });

  it('bounds depth and expansion', () => {
    const chain = (length: number, copies: number) =>
      Object.fromEntries(Array.from({ length }, (_, i) => [`k${i}`, `\${k${i + 1}:x}`.repeat(copies)]));
    assert.equal(resolve('${k0}', chain(MAX_PLACEHOLDER_DEPTH - 1, 1)).kind, 'resolved');
    assert.equal(resolve('${k0}', chain(20_000, 1)).kind, 'unknown');
    assert.equal(resolve('${k0}', chain(40, 3)).kind, 'unknown');
  });
});

describe('relaxed names', () => {
  it('are given to keys of up to 2,000 characters', () => {
    const [longest, longer] = ['a-'.repeat(1000), `a.${'['.repeat(60_000)}`];
    assert.deepEqual([relaxedName(longest), relaxedName(`${longest}a`)], ['a'.repeat(1000), undefined]);
    assert.deepEqual([uniformName(longer), relaxedName(longer)], [longer, undefined]);
  });
});
