import { evaluateExpression } from '../../../src/spring/environment/expression';
import { resolvePlaceholders } from '../../../src/spring/environment/placeholders';
import { matchesProfiles } from '../../../src/spring/environment/profile-expression';
import { relaxedName } from '../../../src/spring/environment/property-source';
import type { FuzzTarget } from '../target';

export const target: FuzzTarget = {
  seeds: () => [
    "#{'a''b'.trim().length() >= -2 and !(true ? null : 'x' ?: 1) || T(a.B).c('d', 1.5)}",
    '${a.${b}:${c:#{null}}} \\${d}',
    '!(a & b) | (c)',
    'a.b-c[0].d',
  ],
  dictionary: ['${', '}', ':', '(', ')', '!', '&&', '||', "'", '?.', 'T(', '@', ' eq ', '[', ']'],
  run(input) {
    const text = new TextDecoder().decode(input);
    evaluateExpression(text);
    matchesProfiles(text, ['a']);
    relaxedName(text);
    resolvePlaceholders(text, (key) => (key.length % 2 ? { key, value: text } : undefined));
  },
};
