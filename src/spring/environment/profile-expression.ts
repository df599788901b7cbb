const MAX_NESTING = 100;

/** Evaluates `a & !(b | c)` as `ProfilesParser` does. */
export function matchesProfiles(expression: string, active: readonly string[]): boolean | 'malformed' {
  const tokens = tokensOf(expression).reverse();
  return evaluate(tokens, active, 0, false) ?? 'malformed';
}

/** The profile names in an expression. */
export function profilesIn(expression: string): string[] {
  return tokensOf(expression).filter((token) => !/^[()&|!]$/.test(token));
}

function tokensOf(expression: string): string[] {
  return expression
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter((token) => token !== '');
}

/** Pops tokens up to the end or a closing parenthesis; after `!`, just one operand. Undefined when malformed. */
function evaluate(tokens: string[], active: readonly string[], depth: number, negated: boolean): boolean | undefined {
  if (depth > MAX_NESTING) return undefined;
  const operands: boolean[] = [];
  let operator: string | undefined;
  for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
    if (token === '&' || token === '|') {
      if (operator !== undefined && operator !== token) return undefined;
      operator = token;
    } else if (token === ')') {
      if (depth > 0) break;
    } else {
      const nested = token === '(' || token === '!';
      const value = nested ? evaluate(tokens, active, depth + 1, token === '!') : active.includes(token);
      if (value === undefined) return undefined;
      operands.push(token === '!' ? !value : value);
      if (negated) break;
    }
  }
  if (operands.length === 0) return undefined;
  return operator === '&' ? operands.every(Boolean) : operands.some(Boolean);
}
