import type { Location } from '../../model/location';
import type { Property } from './property-source';
import { keyName, typedScalar } from './yaml-scalar';

/** Far below the limits of the full parser, which has the last word on them. */
const MAX_CHARACTERS = 500_000;
const MAX_LINES = 40_000;
const MAX_DEPTH = 40;

const QUOTED = String.raw`"[^"\\\r\n]*(?:\\["\\nrt][^"\\\r\n]*)*"|'[^'\r\n]*(?:''[^'\r\n]*)*'`;
const PLAIN = String.raw`(?:[^-\s?:,[\]{}#&*!|>'"%@${'`'}]|-(?=[^\s:]))(?:[^\s:]|:(?=\S)| +(?=[^\s#]))*`;
const KEY = String.raw`\w[\w./-]{0,200}|"[^"\\<\r\n]{1,200}"|'[^'<\r\n]{1,200}'`;
const REST_OF_LINE = String.raw`(?: +#.*| *)(?:\r\n?|\n|$)`;
const ENTRY = new RegExp(`( *)(- +)?(?:(${KEY}):(?: +|(?=\\s|$)))?(${QUOTED}|${PLAIN})?${REST_OF_LINE}`, 'y');
const NO_CONTENT = / *(?:#.*)?(?:\r\n?|\n|$)/y;
const NEXT_DOCUMENT = new RegExp(`---${REST_OF_LINE}`, 'y');
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/**
 * Reads what nearly every config file keeps to: block mappings and lists of scalars that each stand on one line.
 * That is many times quicker than loading the full parser. Undefined for all else, and for any mistake.
 */
export function parsePlainYaml(file: string, text: string): Property[][] | undefined {
  if (text.length > MAX_CHARACTERS) return undefined;
  const documents: Property[][] = [];
  let document = new PlainDocument();
  for (let offset = 0, line = 1; offset < text.length; line++) {
    if (line > MAX_LINES) return undefined;
    NO_CONTENT.lastIndex = NEXT_DOCUMENT.lastIndex = ENTRY.lastIndex = offset;
    if (NO_CONTENT.test(text)) {
      offset = NO_CONTENT.lastIndex;
    } else if (NEXT_DOCUMENT.test(text)) {
      offset = NEXT_DOCUMENT.lastIndex;
      documents.push(document.finish());
      document = new PlainDocument();
    } else {
      const match = ENTRY.exec(text);
      if (!match || !document.add(lineOf(match, file, line))) return undefined;
      offset = ENTRY.lastIndex;
    }
  }
  return [...documents, document.finish()].filter((properties) => properties.length > 0);
}

interface Line {
  /** Where its dash stands, if it starts an item of a list. */
  readonly itemIndent?: number;
  readonly name?: string;
  readonly value?: string;
  /** Of its key, or else of its value. */
  readonly location: Location;
}

function lineOf(match: RegExpExecArray, file: string, line: number): Line {
  const { 1: spaces = '', 2: dash = '', 3: key, 4: value } = match;
  const column = spaces.length + dash.length + 1;
  return {
    itemIndent: dash === '' ? undefined : spaces.length,
    name: key === undefined ? undefined : (unquoted(key) ?? keyName(key, typedScalar(key))),
    value: value === undefined ? undefined : (unquoted(value) ?? typedScalar(value) ?? value),
    location: { file, line, column, endLine: line, endColumn: column + (key ?? value ?? '').length },
  };
}

function unquoted(scalar: string): string | undefined {
  if (scalar[0] === "'") return scalar.slice(1, -1).replaceAll("''", "'");
  return scalar[0] === '"' ? scalar.slice(1, -1).replace(/\\(.)/g, (_, of: string) => ESCAPES[of] ?? of) : undefined;
}

interface Collection {
  readonly indent: number;
  readonly isList: boolean;
  readonly key: string;
  /** Its keys, or its items' indexes. */
  readonly members: Set<string>;
}

class PlainDocument {
  private readonly properties: Property[] = [];
  private readonly open: Collection[] = [];
  /** A key with nothing after it. The next line tells whether it is empty or holds a collection. */
  private undecided?: Required<Property>;

  /** False if the line does not fit. */
  add({ itemIndent, name, value, location }: Line): boolean {
    const indent = location.column - 1;
    if (itemIndent !== undefined) {
      const list = this.collectionAt(itemIndent, true);
      if (!list) return false;
      const key = `${list.key}[${list.members.size}]`;
      list.members.add(key);
      if (name === undefined) return value !== undefined && this.properties.push({ key, value, location }) > 0;
      this.open.push({ indent, isList: false, key, members: new Set() });
    } else if (this.open.length === 0) {
      this.open.push({ indent, isList: false, key: '', members: new Set() });
    }
    const mapping = this.collectionAt(indent, false);
    if (name === undefined || !mapping || mapping.members.has(name) || this.open.length > MAX_DEPTH) return false;
    mapping.members.add(name);
    const key = mapping.key === '' || name[0] === '[' ? mapping.key + name : `${mapping.key}.${name}`;
    if (value === undefined) this.undecided = { key, value: '', location };
    else this.properties.push({ key, value, location });
    return true;
  }

  finish(): Property[] {
    return this.undecided ? [...this.properties, this.undecided] : this.properties;
  }

  /** A list may stand as far left as the key that holds it. */
  private collectionAt(indent: number, isList: boolean): Collection | undefined {
    const { undecided, open } = this;
    this.undecided = undefined;
    if (undecided && indent >= undecided.location.column - Number(isList)) {
      open.push({ indent, isList, key: undecided.key, members: new Set() });
    } else if (undecided) {
      this.properties.push(undecided);
    }
    for (let last; (last = open.at(-1)) && last.indent >= indent; open.pop()) {
      if (last.indent === indent && last.isList === isList) return last;
    }
    return undefined;
  }
}
