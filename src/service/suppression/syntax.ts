/** Offsets in a text; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Syntax {
  readonly language: 'java' | 'typescript' | 'markup' | 'settings';
  /** Matches comments, as its first group, and the strings in which a comment's marks mean nothing. */
  readonly tokens: RegExp;
  comment(text: string): string;
}

const SLASH_COMMENTS = String.raw`(\/\/.*|\/\*[^]*?(?:\*\/|$))`;
const QUOTED = String.raw`"(?:[^"\\\r\n]+|\\.)*"?|'(?:[^'\\\r\n]+|\\.)*'?`;

const SYNTAXES: readonly (readonly [files: RegExp, syntax: Syntax])[] = [
  [
    /\.java$/,
    {
      language: 'java',
      tokens: new RegExp(String.raw`${SLASH_COMMENTS}|"""[^]*?(?:(?<!\\)"""|$)|${QUOTED}`, 'g'),
      comment: (text) => `// ${text}`,
    },
  ],
  [
    /\.([cm]?ts|tsx)$/,
    {
      language: 'typescript',
      tokens: new RegExp(String.raw`${SLASH_COMMENTS}|\x60[^]*?(?:(?<!\\)\x60|$)|${QUOTED}`, 'g'),
      comment: (text) => `// ${text}`,
    },
  ],
  [/\.(xml|html)$/, { language: 'markup', tokens: /(<!--[^]*?(?:-->|$))/g, comment: (text) => `<!-- ${text} -->` }],
  [/\.ya?ml$/, { language: 'settings', tokens: /(?<=^|\s)(#.*)/g, comment: (text) => `# ${text}` }],
  [/\.properties$/, { language: 'settings', tokens: /^[ \t]*([#!].*)/gm, comment: (text) => `# ${text}` }],
];

export function syntaxOf(file: string): Syntax | undefined {
  return SYNTAXES.find(([files]) => files.test(file))?.[1];
}

/** Just enough of a file's structure to tell what a comment or an annotation applies to. */
export interface Outline {
  readonly comments: readonly Span[];
  /** The parenthesised arguments of each annotation or decorator, with its name. */
  readonly annotations: readonly (Span & { readonly name: string })[];
  /** The text with those blanked out, and strings reduced to their opening quote. Offsets and lines are kept. */
  readonly code: string;
}

export function outline(text: string, syntax: Syntax): Outline {
  const comments: Span[] = [];
  const code = text.replace(syntax.tokens, (token: string, comment: string | undefined, start: number) => {
    if (comment === undefined) return token.charAt(0) + blank(token.slice(1));
    comments.push({ start, end: start + token.length });
    return blank(token);
  });
  const hasAnnotations = syntax.language === 'java' || syntax.language === 'typescript';
  return { comments, ...(hasAnnotations ? withoutArguments(code) : { code, annotations: [] }) };
}

function withoutArguments(code: string): Omit<Outline, 'comments'> {
  const annotations: (Span & { name: string })[] = [];
  const opening = /@([\p{L}\d_$.]+)\s*\(/gu;
  let result = '';
  for (let match = opening.exec(code); match; match = opening.exec(code)) {
    const start = opening.lastIndex - 1;
    const end = afterClosing(code, start);
    annotations.push({ name: match[1] ?? '', start, end });
    result += code.slice(result.length, start) + blank(code.slice(start, end));
    opening.lastIndex = end;
  }
  return { annotations, code: result + code.slice(result.length) };
}

/** The offset after the bracket that closes the one at `open`. */
export function afterClosing(code: string, open: number): number {
  let depth = 0;
  for (let index = open; index < code.length; index++) {
    if ('({'.includes(code.charAt(index))) depth++;
    else if (')}'.includes(code.charAt(index)) && --depth === 0) return index + 1;
  }
  return code.length;
}

export function lineAround(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && !'\r\n'.includes(text.charAt(start - 1))) start--;
  while (end < text.length && !'\r\n'.includes(text.charAt(end))) end++;
  return { start, end };
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
