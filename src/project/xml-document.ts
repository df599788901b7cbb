import { SaxesParser, type SaxesTag } from 'saxes';
import { InputError } from '../model/host';
import { LineIndex, type Location } from '../model/location';

export const XML_LIMITS = { characters: 16_000_000, depth: 256, entityCharacters: 1_000_000 } as const;

/** An element without its place in the file. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: readonly Pick<XmlAttribute, 'name' | 'value'>[];
  readonly children: readonly XmlNode[];
  /** Its own text and CDATA, untrimmed. */
  readonly text: string;
  /** The trimmed text of the first child with this name. */
  childText(name: string): string | undefined;
}

export interface XmlElement extends XmlNode {
  /** Without its prefix. */
  readonly name: string;
  /** The URI, or empty. */
  readonly namespace: string;
  /** Without namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** The name in its start tag, with the prefix. */
  readonly location: Location;
  /** All that stands between its tags, trimmed. */
  readonly textLocation: Location;
}

export interface XmlAttribute {
  readonly name: string;
  readonly namespace: string;
  readonly value: string;
  /** The characters between the quotes. */
  readonly location: Location;
}

export interface XmlOptions {
  /** As Maven reads a POM: prefixes are part of names, and HTML's entities need no declaration. */
  readonly plain?: boolean;
}

export class XmlError extends InputError {
  constructor(
    readonly location: Location,
    reason: string,
  ) {
    super(location.file, reason);
  }
}

/** Gives the root element. Fetches nothing: DTDs, schemas and external entities are not read. Throws {@link XmlError}. */
export function parseXml(file: string, text: string, options: XmlOptions = {}): XmlElement {
  return new TreeBuilder(new Source(file, text), options).build();
}

type Parent<Node> = { readonly children: readonly Node[] } | undefined;

export function childNamed<Node extends XmlNode>(parent: Parent<Node>, name: string): Node | undefined {
  return parent?.children.find((child) => child.name === name);
}

export function childrenNamed<Node extends XmlNode>(parent: Parent<Node>, name: string): readonly Node[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function childText(parent: XmlNode | undefined, name: string): string | undefined {
  return parent?.childText(name);
}

/** An attribute with no prefix. */
export function attributeNamed(element: XmlElement, name: string): XmlAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name && attribute.namespace === '');
}

const NAMESPACE_DECLARATION = 'http://www.w3.org/2000/xmlns/';
const INTERNAL_ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"&<]*)"|'([^'&<]*)')\s*>/g;

class TreeBuilder {
  private readonly parser: SaxesParser;
  private readonly open: Element[] = [];
  private readonly valueEnds = new Map<string, number>();
  private readonly entities = new Map<string, string>();
  private entityCharacters = 0;
  private root?: Element;

  constructor(
    private readonly source: Source,
    private readonly options: XmlOptions,
  ) {
    const parser = (this.parser = new SaxesParser({ xmlns: !options.plain, position: false }));
    parser.ENTITIES = new Proxy(parser.ENTITIES, {
      get: (predefined, name: string) => predefined[name] ?? this.expand(name),
    });
    parser.on('error', (error) => this.fail(`it is not well-formed XML: ${error.message.replace(/\.$/, '')}`));
    parser.on('doctype', (doctype) => this.declareEntities(doctype));
    parser.on('attribute', ({ name }) => this.valueEnds.set(name, parser.position - 1));
    parser.on('opentag', (tag) => this.openElement(tag));
    parser.on('closetag', () => this.open.pop()?.close(parser.position));
    parser.on('text', (text) => this.addText(text));
    parser.on('cdata', (text) => this.addText(text));
  }

  build(): XmlElement {
    const { text } = this.source;
    if (text.length > XML_LIMITS.characters) this.fail(`it is longer than ${XML_LIMITS.characters} characters`);
    this.parser.write(text).close();
    return this.root ?? this.fail('it has no root element');
  }

  private openElement(tag: SaxesTag): void {
    if (this.open.length >= XML_LIMITS.depth) this.fail(`its elements nest more than ${XML_LIMITS.depth} deep`);
    const attributes = Object.entries(tag.attributes)
      .map(([written, found]) => {
        const end = this.valueEnds.get(written) ?? 0;
        return typeof found === 'string'
          ? new Attribute(written, '', found, this.source, end)
          : new Attribute(found.local, found.uri, found.value, this.source, end);
      })
      .filter((attribute) => attribute.namespace !== NAMESPACE_DECLARATION);
    const element = new Element(tag, attributes, this.source, this.parser.position);
    this.open.at(-1)?.children.push(element);
    this.open.push(element);
    this.root ??= element;
  }

  private addText(text: string): void {
    const element = this.open.at(-1);
    if (element) element.text += text;
  }

  /** Only entities of plain text are taken, so none can expand into others. */
  private declareEntities(doctype: string): void {
    for (const [, name = '', double, single] of doctype.matchAll(INTERNAL_ENTITY)) {
      this.entities.set(name, double ?? single ?? '');
    }
  }

  private expand(name: string): string {
    const value = this.entities.get(name) ?? (this.options.plain ? `&${name};` : undefined);
    if (value === undefined) {
      this.fail(`the entity &${name.slice(0, 40)}; is not plain text declared in this file, and nothing is fetched`);
    }
    this.entityCharacters += value.length;
    if (this.entityCharacters > XML_LIMITS.entityCharacters) {
      this.fail(`its entities expand to more than ${XML_LIMITS.entityCharacters} characters`);
    }
    return value;
  }

  private fail(reason: string): never {
    const end = Math.min(this.parser.position, this.source.text.length);
    throw new XmlError(this.source.location(Math.max(0, end - 1), end), reason);
  }
}

/** Lines are counted only if someone asks for a location. */
class Source {
  private lines?: LineIndex;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  location(start: number, end: number): Location {
    return (this.lines ??= new LineIndex(this.file, this.text)).location(start, end);
  }
}

class Element implements XmlElement {
  readonly name: string;
  readonly namespace: string;
  readonly children: Element[] = [];
  text = '';
  private readonly nameLength: number;
  private end = 0;
  private nameAt?: Location;
  private textAt?: Location;

  constructor(
    tag: SaxesTag,
    readonly attributes: readonly XmlAttribute[],
    private readonly source: Source,
    private readonly contentStart: number,
  ) {
    this.name = tag.local ?? tag.name;
    this.namespace = tag.uri ?? '';
    this.nameLength = tag.name.length;
  }

  close(end: number): void {
    this.end = end;
  }

  childText(name: string): string | undefined {
    return childNamed(this, name)?.text.trim();
  }

  get location(): Location {
    const start = this.source.text.lastIndexOf('<', this.contentStart - 1) + 1;
    return (this.nameAt ??= this.source.location(start, start + this.nameLength));
  }

  get textLocation(): Location {
    const { text } = this.source;
    const content = text.slice(this.contentStart, Math.max(this.contentStart, text.lastIndexOf('<', this.end - 1)));
    const start = this.contentStart + content.length - content.trimStart().length;
    return (this.textAt ??= this.source.location(start, start + content.trim().length));
  }
}

class Attribute implements XmlAttribute {
  private valueAt?: Location;

  constructor(
    readonly name: string,
    readonly namespace: string,
    readonly value: string,
    private readonly source: Source,
    private readonly closingQuote: number,
  ) {}

  get location(): Location {
    const { text } = this.source;
    const start = text.lastIndexOf(text.charAt(this.closingQuote), this.closingQuote - 1) + 1;
    return (this.valueAt ??= this.source.location(start, this.closingQuote));
  }
}
