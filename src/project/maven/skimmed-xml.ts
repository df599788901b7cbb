import { childNamed, type XmlNode } from '../xml-document';

/**
 * An application has hundreds of POMs, megabytes in all, and little of each matters. One pattern, which V8 runs as
 * machine code from the start, checks a document's structure; elements are then cut out of the text when asked for.
 * Every choice in the pattern is decided by the next characters, so it fails in linear time.
 */
const MAX_DEPTH = 16;
/** Bounds the pattern's backtracking stack, and keeps the entities below their limit. */
const MAX_CHARACTERS = 1_000_000;

const SPACE = String.raw`[ \t\r\n]`;
const NAME = String.raw`[A-Za-z_][\w.:-]*`;
const TEXT = String.raw`[^<&\0-\x08\v\f\x0e-\x1f]*`;
const REFERENCE = String.raw`&(?:[A-Za-z]\w*|#\d{1,5}|#x[\da-fA-F]{1,4});`;
const VALUE = `(?:"[^"<&]*(?:${REFERENCE}[^"<&]*)*"|'[^'<&]*(?:${REFERENCE}[^'<&]*)*')`;
const ATTRIBUTES = `(?:${SPACE}+${NAME}${SPACE}*=${SPACE}*${VALUE})*${SPACE}*`;
const COMMENT = '<!--[^-]*(?:-[^-]+)*-->';
const INSTRUCTION = String.raw`<\?(?!xml\b)${NAME}(?:${SPACE}[^?]*)?\?>`;
const CDATA = String.raw`<!\[CDATA\[[^\]]*(?:\](?!\]>)[^\]]*)*\]\]>`;
const NO_ELEMENT = `${COMMENT}|${REFERENCE}|${CDATA}|${INSTRUCTION}`;

/** Group `depth` holds the name, for the end tag to repeat. */
function elementPattern(depth: number): string {
  const inner = depth < MAX_DEPTH ? `${elementPattern(depth + 1)}|${NO_ELEMENT}` : NO_ELEMENT;
  return `<(${NAME})${ATTRIBUTES}(?:/>|>${TEXT}(?:(?:${inner})${TEXT})*</\\${depth}${SPACE}*>)`;
}

/** An element or other markup, with the text before it. */
const PIECE = new RegExp(`${TEXT}(?:${elementPattern(1)}|${NO_ELEMENT})`, 'gy');
const OUTSIDE_ROOT = new RegExp(`${SPACE}*(?:(?:${COMMENT}|${INSTRUCTION})${SPACE}*)*`, 'y');
const DECLARATION = /^<\?xml\s+version\s*=\s*(["'])1\.0\1(?:\s+(?:encoding|standalone)\s*=\s*(["'])[\w.-]+\2)*\s*\?>/;
const START_TAG = new RegExp(`^[^<]*<(${NAME})${ATTRIBUTES}/?>`);
const END_TAG = new RegExp(`${TEXT}</(${NAME})${SPACE}*>`, 'y');
const ATTRIBUTE = new RegExp(`(${NAME})${SPACE}*=${SPACE}*(${VALUE})`, 'g');
const PREDEFINED = new Map(Object.entries({ '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'" }));

/** The root as `parseXml` reads it in plain mode, or undefined for a document that is malformed or out of the ordinary. */
export function skimXml(text: string): XmlNode | undefined {
  if (text.length > MAX_CHARACTERS) return undefined;
  const start = endOfMatch(OUTSIDE_ROOT, text, DECLARATION.exec(text)?.[0].length ?? 0);
  const rest = text.slice(start);
  const [startTag, name] = START_TAG.exec(rest) ?? [];
  if (name === undefined || !startTag?.startsWith('<') || startTag.endsWith('/>')) return undefined;
  const pieces = rest.slice(startTag.length).match(PIECE) ?? [];
  const afterPieces = pieces.reduce((offset, piece) => offset + piece.length, startTag.length);
  END_TAG.lastIndex = afterPieces;
  const [endTag = '', closed] = END_TAG.exec(rest) ?? [];
  const end = afterPieces + endTag.length;
  if (closed !== name || endOfMatch(OUTSIDE_ROOT, rest, end) < rest.length) return undefined;
  return new SkimmedElement(name, rest.slice(0, end), startTag.length, elementsIn(pieces));
}

function endOfMatch(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}

function elementsIn(pieces: readonly string[]): SkimmedElement[] {
  const elements: SkimmedElement[] = [];
  for (const piece of pieces) {
    const tag = START_TAG.exec(piece);
    if (tag?.[1] !== undefined) elements.push(new SkimmedElement(tag[1], piece, tag[0].length));
  }
  return elements;
}

class SkimmedElement implements XmlNode {
  constructor(
    readonly name: string,
    private readonly piece: string,
    private readonly contentStart: number,
    private elements?: readonly SkimmedElement[],
  ) {}

  get children(): readonly XmlNode[] {
    return (this.elements ??= elementsIn(this.content().match(PIECE) ?? []));
  }

  get text(): string {
    const content = this.content();
    return /[<&\r]/.test(content) ? content.replace(/\r\n?/g, '\n').replace(PIECE, textIn) : content;
  }

  get attributes(): XmlNode['attributes'] {
    const tag = this.piece.slice(this.piece.indexOf('<'), this.contentStart);
    return [...tag.matchAll(ATTRIBUTE)].map(([, name = '', quoted = '']) => ({
      name,
      value: quoted
        .slice(1, -1)
        .replace(/\r\n|[\t\r\n]/g, ' ')
        .replace(PIECE, textIn),
    }));
  }

  childText(name: string): string | undefined {
    const { piece, contentStart } = this;
    if (this.elements) return childNamed(this, name)?.text.trim();
    if (!piece.includes(`<${name}`, contentStart)) return undefined;
    const leaf = leadingLeaf(name);
    leaf.lastIndex = contentStart;
    return (leaf.exec(piece)?.[1] ?? childNamed(this, name)?.text)?.trim();
  }

  private content(): string {
    return this.piece.slice(this.contentStart, this.piece.lastIndexOf('<'));
  }
}

const leadingLeaves = new Map<string, RegExp>();

/** The first child of this name, where it and all before it hold nothing but text: the usual form of coordinates. */
function leadingLeaf(name: string): RegExp {
  let pattern = leadingLeaves.get(name);
  if (!pattern) {
    const tag = name.replace(/\W/g, '\\$&');
    pattern = new RegExp(String.raw`(?:[^<]*<(?!${tag}>)\w+>[^<]*</\w+>)*[^<]*<${tag}>([^<&\r]*)</`, 'y');
    leadingLeaves.set(name, pattern);
  }
  return pattern;
}

/** What a piece adds to its parent's text. An entity that XML does not define stays as it is written. */
function textIn(piece: string): string {
  const start = piece.search(/[<&]/);
  const [before, markup] = [piece.slice(0, start), piece.slice(start)];
  if (markup.startsWith('<![CDATA[')) return before + markup.slice('<![CDATA['.length, -']]>'.length);
  if (markup.startsWith('&#')) return before + String.fromCodePoint(Number(`0${markup.slice(2, -1)}`));
  return markup.startsWith('&') ? before + (PREDEFINED.get(markup) ?? markup) : before;
}
