import { getHtmlTagDefinition, parseHtml, TagContentType, type Ast } from 'angular-html-parser';

/** What matters of the nodes that Angular's parser makes. */
export type MarkupNode =
  | MarkupElement
  | MarkupBlock
  | { readonly kind: 'text' | 'letDeclaration'; readonly value: string }
  | { readonly kind: Exclude<Ast.Node['kind'], 'element' | 'block' | 'text' | 'letDeclaration'> };

export interface MarkupElement {
  readonly kind: 'element';
  readonly name: string;
  readonly attrs: readonly MarkupAttribute[];
  readonly children: MarkupNode[];
}

export interface MarkupAttribute {
  readonly name: string;
  readonly value: string;
}

interface MarkupBlock {
  readonly kind: 'block';
  readonly parameters: readonly { readonly expression: string }[];
  readonly children: MarkupNode[];
}

/** Undefined for a template that Angular's own parser rejects. */
export function parseMarkup(text: string): readonly MarkupNode[] | undefined {
  try {
    return parseTidyMarkup(text) ?? parseAnyMarkup(text);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function parseAnyMarkup(text: string): readonly MarkupNode[] | undefined {
  // Before Angular 17 an `@` or `}` was plain text.
  for (const hasBlocks of [true, false]) {
    const options = {
      canSelfClose: true,
      isTagNameCaseSensitive: true,
      tokenizeAngularBlocks: hasBlocks,
      tokenizeAngularLetDeclaration: hasBlocks,
    };
    const { rootNodes, errors } = parseHtml(text, options);
    if (errors.length === 0) return rootNodes;
    if (/@(if|for|switch|defer)\b/.test(text)) break;
  }
  return undefined;
}

/** Any other entity may be unknown to Angular, or stand for a quote, a brace or a pipe. */
const UNUSUAL = /\0|&(?!(?:nbsp|amp|lt|gt|times|copy|hellip|ndash|mdash|middot|bull|deg);)(?:#|\w*;)/;

const INTERPOLATION = /\{\{(?:[^'"`<}\\/&]|&(?!\w+;)|'[^'<\\]*'|"[^"<\\]*"|\}(?!\})|<(?![a-zA-Z/!?])|\/(?!\/))*\}\}/
  .source;
const TEXT = new RegExp(`(?:[^<{}@]+|${INTERPOLATION})+`, 'y');
const COMMENT = /<!--[^]*?-->/y;
const START_TAG = /<([a-zA-Z][\w-]*)(?=[\s/>])/y;
const ATTRIBUTE = /\s*(\[[\w.:%$@!()-]+\]|[\w*#(@][\w.$@()-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)')|(?=[\s/>]))/y;
const START_TAG_END = /\s*\/?>/y;
const END_TAG = /<\/([\w-]+)\s*>/y;
const QUOTED = /'[^'\\]*'|"[^"\\]*"/.source;
const BLOCK_NAME = /@(?:if|else(?: if)?|for|switch|case|default|empty|defer|placeholder|loading|error)\s*/y;
const PARAMETER_PART = new RegExp(`[^'"\`\\\\();]+|${QUOTED}|[();]`, 'y');
const BLOCK_START = /\s*\{/y;
const LET = new RegExp(`@let\\s+[a-zA-Z_$][\\w$]*\\s*=((?:[^'"\`;]|${QUOTED})*);`, 'y');

/**
 * Reads, several times as fast as Angular's parser, the usual template: one in which every element is closed where it
 * seems to be. It is undefined for whatever takes that parser's knowledge, such as implied end tags or ICU messages.
 */
export function parseTidyMarkup(text: string): readonly MarkupNode[] | undefined {
  return UNUSUAL.test(text) ? undefined : new TidyReader(text).read();
}

class TidyReader {
  private readonly roots: MarkupNode[] = [];
  private readonly open: (MarkupElement | MarkupBlock)[] = [];
  private position = 0;

  constructor(private readonly text: string) {}

  read(): MarkupNode[] | undefined {
    while (this.position < this.text.length) if (!this.readNode()) return undefined;
    return this.open.length === 0 ? this.roots : undefined;
  }

  private readNode(): boolean {
    const { text, position } = this;
    if (text[position] === '@') return this.readLet() || this.readBlock();
    if (text[position] === '}') {
      this.position++;
      return this.open.pop()?.kind === 'block';
    }
    if (text[position] !== '<') {
      const value = this.take(TEXT)?.[0];
      if (value?.includes('{{')) this.add({ kind: 'text', value });
      return value !== undefined;
    }
    if (text[position + 1] === '!') return this.take(COMMENT) !== undefined;
    if (text[position + 1] !== '/') return this.readElement();
    const closed = this.open.pop();
    return closed?.kind === 'element' && closed.name === this.take(END_TAG)?.[1];
  }

  private readElement(): boolean {
    const name = this.take(START_TAG)?.[1];
    if (name === undefined) return false;
    const attrs: MarkupAttribute[] = [];
    for (let found = this.take(ATTRIBUTE); found; found = this.take(ATTRIBUTE)) {
      const value = found[2] ?? found[3] ?? '';
      if (/&\w+;|\\$/.test(value) || (value.includes('{{') && value.includes('//'))) return false;
      attrs.push({ name: found[1] ?? '', value: value.replace(/\r\n?/g, '\n') });
    }
    const end = this.take(START_TAG_END)?.[0];
    const definition = getHtmlTagDefinition(name);
    const parent = this.open.at(-1);
    if (end === undefined || (parent?.kind === 'element' && getHtmlTagDefinition(parent.name).isClosedByChild(name)))
      return false;
    const element: MarkupElement = { kind: 'element', name, attrs, children: [] };
    this.add(element);
    if (definition.isVoid) return !this.isInForeignElement();
    if (end.endsWith('/>')) return definition.canSelfClose;
    this.open.push(element);
    return definition.getContentType() === TagContentType.PARSABLE_DATA || this.text.startsWith('</', this.position);
  }

  /** In SVG and MathML no element is void. */
  private isInForeignElement(): boolean {
    return this.open.some((node) => node.kind === 'element' && getHtmlTagDefinition(node.name).implicitNamespacePrefix);
  }

  private readLet(): boolean {
    const value = this.take(LET)?.[1];
    if (value !== undefined) this.add({ kind: 'letDeclaration', value });
    return value !== undefined;
  }

  private readBlock(): boolean {
    if (!this.take(BLOCK_NAME)) return false;
    const parameters = this.text[this.position] === '(' ? this.readParameters() : [];
    if (!parameters || !this.take(BLOCK_START)) return false;
    const block: MarkupBlock = { kind: 'block', parameters, children: [] };
    this.add(block);
    this.open.push(block);
    return true;
  }

  private readParameters(): MarkupBlock['parameters'] | undefined {
    const parameters: { expression: string }[] = [];
    let start = this.position + 1;
    let depth = 0;
    do {
      const part = this.take(PARAMETER_PART)?.[0];
      if (part === undefined || (part === ';' && depth > 1)) return undefined;
      depth += Number(part === '(') - Number(part === ')');
      if (part !== ';' && depth > 0) continue;
      parameters.push({ expression: this.text.slice(start, this.position - 1) });
      start = this.position;
    } while (depth > 0);
    return parameters;
  }

  private add(node: MarkupNode): void {
    (this.open.at(-1)?.children ?? this.roots).push(node);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found ?? undefined;
  }
}
