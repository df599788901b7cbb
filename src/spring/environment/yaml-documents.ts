import type * as Yaml from 'yaml';

export const MAX_YAML_DEPTH = 100;
/** Each repair parses the whole text again, so a long text gets few. */
const MAX_REPAIRED_CHARACTERS = 500_000;
const MAX_REPAIRS = 50;
/** Once the parser has lost its way, every token is an error, and only the first is reported. */
const MAX_STRAY_TOKENS = 100;
const SHORTEST_HEAD = 2_000;
const OPTIONS = { schema: 'failsafe', uniqueKeys: false } as const;
const QUOTED_OR_BRACKET = /(?<![\w\\])(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|(?<=\s)#.*|[[\]{}]/g;

export class YamlTooDeep extends Error {}

export interface YamlDocuments {
  /** The text that the documents' offsets refer to. Its lines are the file's. */
  readonly text: string;
  readonly documents: readonly Yaml.Document.Parsed[];
  readonly error?: Yaml.YAMLError;
  /** More repairs might have made it readable. */
  readonly gaveUp?: boolean;
}

/**
 * Parses as leniently as SnakeYAML, which lets the later lines of a quoted string or of `[…]` stand at any
 * indentation. The specification does not, so such lines are indented and the text is parsed again.
 * Throws {@link YamlTooDeep}.
 */
export function parseDocuments(yaml: typeof Yaml, original: string): YamlDocuments {
  // The library does not take a lone CR for the end of a line.
  const first = parse(yaml, original.replace(/\r(?!\n)/g, '\n'));
  let current = first;
  const allowed = Math.min(MAX_REPAIRS, MAX_REPAIRED_CHARACTERS / original.length);
  for (let repairs = 0; current.error; repairs++) {
    const start = lastFlowNodeBefore(yaml, current.documents, current.error.pos[0]);
    const end = start === undefined ? undefined : endOfFlowNode(current.text, start);
    if (start === undefined || end === undefined || end < current.error.pos[0]) break;
    if (repairs >= allowed) return { ...first, gaveUp: true };
    current = parse(yaml, indentLaterLines(current.text, start, end));
    if (current.error && current.error.pos[0] <= end) break;
  }
  return current.error ? first : current;
}

/** Only the first error counts, so a long text's head is tried first. An error near the cut may come from the cut. */
function parse(yaml: typeof Yaml, text: string, length = text.length): YamlDocuments & { readonly length: number } {
  const headLength = Math.floor(length / 8);
  const head = headLength < SHORTEST_HEAD ? undefined : parse(yaml, text, headLength);
  if (head?.error && head.error.pos[1] < head.length / 2) return head;
  return { ...compose(yaml, text.slice(0, length)), text, length };
}

/** Reads no further than the first document with an error. */
function compose(yaml: typeof Yaml, text: string): YamlDocuments {
  const documents: Yaml.Document.Parsed[] = [];
  // The library makes an `Error` for each mistake, and a stack trace costs more than parsing a line.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    for (const document of new yaml.Composer(OPTIONS).compose(boundedTokens(yaml, text))) {
      documents.push(document);
      const error = document.errors.find(({ message }) => !message.startsWith('Comments must be separated'));
      if (error) return { text, documents, error };
    }
    return { text, documents };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The library composes by recursion, so the depth is checked before it starts. */
function* boundedTokens(yaml: typeof Yaml, text: string): Generator<Yaml.CST.Token> {
  const parser = new yaml.Parser();
  let strayTokens = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') strayTokens++;
      yield token;
    }
    if (strayTokens > MAX_STRAY_TOKENS) break;
    if (parser.stack.length > MAX_YAML_DEPTH + 2) throw new YamlTooDeep();
  }
  yield* parser.end();
}

function lastFlowNodeBefore(
  yaml: typeof Yaml,
  documents: readonly Yaml.Document[],
  offset: number,
): number | undefined {
  let found: number | undefined;
  for (const document of documents) {
    yaml.visit(document, {
      Value: (_, node) => {
        if (!(yaml.isScalar(node) ? node.type?.startsWith('QUOTE') : node.flow)) return undefined;
        if (node.range && node.range[0] < offset) found = node.range[0];
        return yaml.visit.SKIP;
      },
    });
  }
  return found;
}

function endOfFlowNode(text: string, start: number): number | undefined {
  let open = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(QUOTED_OR_BRACKET)) {
    if (open === 0 && index > 0) return undefined;
    if (token === '[' || token === '{') open++;
    else if (token === ']' || token === '}') open--;
    if (open === 0) return start + index + token.length;
  }
  return undefined;
}

function indentLaterLines(text: string, start: number, end: number): string {
  const indentation = /^[ -]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0].length ?? 0;
  const node = text.slice(start, end).replace(/\n(?!---|\.\.\.)/g, `\n${' '.repeat(Math.min(indentation, 200) + 1)}`);
  return text.slice(0, start) + node + text.slice(end);
}
