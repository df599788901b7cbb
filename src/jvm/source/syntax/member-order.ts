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
  const used = code.flatMap((range) => usedNames(tokens, range).flatMap((name) => bySimpleName.get(name) ?? []));
  return [...new Set([...used, ...members.map((member) => member.name).reverse()])];
}

/** The type of a local variable or a type argument leaves no trace in the code. */
function usedNames(tokens: Tokens, [start, end]: Range): string[] {
  const names: string[] = [];
  for (let at = tokens.firstFrom(start); at < tokens.count && tokens.start(at) < end; at++) {
    if (tokens.kind(at) !== Token.word) continue;
    const next = tokens.kind(at + 1);
    const isOnlyDeclared = next === Token.word || next === Token.less || next === Token.greater || next === Token.comma;
    if (!isOnlyDeclared || tokens.is(at - 1, 'new') || tokens.is(at - 1, 'instanceof')) names.push(tokens.textOf(at));
  }
  return names;
}
