import { Excerpt } from './excerpt';
import { child, childOfType, type Grammar, type Node } from './grammar';
import { CodeReader, CONSTRUCTOR_CALLS } from './read-code';
import type { SourceText } from './source-text';
import type { BodySyntax, Range } from './syntax';
import { Token, Tokens } from './tokens';

/** Parses a block with its braces, or else the expression that initialises a field. */
export function readBody(grammar: Grammar, source: SourceText, range: Range, isExpression: boolean): BodySyntax {
  const tokens = new Tokens(source.text.slice(...range));
  const attempt = (withPatterns: boolean): BodySyntax => {
    const excerpt = new Excerpt(source).insert(isExpression ? 'Object o=' : '', range[0]);
    appendCode(excerpt, tokens, range[0], withPatterns);
    excerpt.insert(isExpression ? ';' : '\n' + '}'.repeat(unclosedBraces(tokens)), range[1]);
    const { root, broken } = grammar.parse(excerpt.text);
    const code = new CodeReader(excerpt).read(isExpression ? initializerOf(root) : root);
    return { code, incomplete: broken || !tokens.balanced || undefined };
  };
  const body = attempt(true);
  return body.incomplete ? attempt(false) : body;
}

function initializerOf(root: Node): Node | undefined {
  return child(child(childOfType(root, 'local_variable_declaration'), 'declarator'), 'value');
}

/** The grammar lacks several forms of pattern, and no wiring depends on one, so a second attempt leaves them out. */
function appendCode(excerpt: Excerpt, tokens: Tokens, offset: number, withPatterns: boolean): void {
  let copied = 0;
  const replace = (from: number, to: number, text: string): void => {
    excerpt.copy(offset + copied, offset + tokens.start(from)).insert(text, offset + tokens.start(from));
    copied = tokens.end(to - 1);
  };
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.kind(at) !== Token.word || tokens.start(at) < copied) continue;
    if (tokens.kind(at + 1) === Token.openParen) {
      for (const [standIn, keyword] of CONSTRUCTOR_CALLS) if (tokens.is(at, keyword)) replace(at, at + 1, standIn);
    }
    if (withPatterns) continue;
    if (tokens.is(at, 'case')) replace(at, endOfLabel(tokens, at), 'case 0 ');
    else if (tokens.is(at, 'instanceof')) {
      const components = tokens.afterName(at + 1);
      if (tokens.kind(components) === Token.openParen) replace(components, tokens.after(components), ' ');
    }
  }
  excerpt.copy(offset + copied, offset + tokens.text.length);
}

function endOfLabel(tokens: Tokens, from: number): number {
  for (let at = from + 1; ; at = tokens.after(at)) {
    const kind = tokens.kind(at);
    const isArrow = kind === Token.minus && tokens.kind(at + 1) === Token.greater;
    if (isArrow || kind === Token.colon || kind === Token.closeBrace || kind === Token.end) return at;
  }
}

function unclosedBraces(tokens: Tokens): number {
  let count = 0;
  for (let at = 0; at < tokens.count; at++) if (tokens.kind(at) === Token.openBrace && tokens.partner(at) < 0) count++;
  return count;
}
