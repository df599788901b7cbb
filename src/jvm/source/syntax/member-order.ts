import type { TypeShape } from './structure';
import type { Range } from './syntax';
import { Token, type Tokens } from './tokens';

/**
 * Member classes as javac lists them in `InnerClasses`, which is the order in which Spring processes them: first those
 * that the class's code names, in the order of that code, then the others from the last declared to the first.
 * `code` is in the order in which javac generates it.
 */
export function orderMembers(tokens: Tokens, members: readonly TypeShape[], code: readonly Range[]): string[] {
  if (members.length < 2) return members.map((member) => member.name);
  const bySimpleName = new Map(members.map((member) => [member.simpleName, member.name]));
  const uses = code.flatMap((range) => findUses(tokens, range));
  // A lambda becomes a method of its own, after the others.
  const used = [...uses.filter((use) => !use.inLambda), ...uses.filter((use) => use.inLambda)];
  const usedMembers = used.flatMap(({ name }) => bySimpleName.get(name) ?? []);
  return [...new Set([...usedMembers, ...members.map((member) => member.name).reverse()])];
}

/** The type of a local variable or a type argument leaves no trace in the code. */
function findUses(tokens: Tokens, [start, end]: Range): { name: string; inLambda: boolean }[] {
  const uses = [];
  let lambdaEnd = 0;
  for (let at = tokens.firstFrom(start); at < tokens.count && tokens.start(at) < end; at++) {
    const [kind, next] = [tokens.kind(at), tokens.kind(at + 1)];
    if (kind === Token.minus && next === Token.greater && at >= lambdaEnd) lambdaEnd = endOfExpression(tokens, at);
    if (kind !== Token.word) continue;
    const isOnlyDeclared = next === Token.word || next === Token.less || next === Token.greater || next === Token.comma;
    if (isOnlyDeclared && !tokens.is(at - 1, 'new') && !tokens.is(at - 1, 'instanceof')) continue;
    uses.push({ name: tokens.textOf(at), inLambda: at < lambdaEnd });
  }
  return uses;
}

const EXPRESSION_ENDS: ReadonlySet<number> = new Set([
  Token.comma,
  Token.semicolon,
  Token.closeParen,
  Token.closeBrace,
  Token.end,
]);

function endOfExpression(tokens: Tokens, from: number): number {
  let at = from;
  while (!EXPRESSION_ENDS.has(tokens.kind(at))) at = tokens.after(at);
  return at;
}
