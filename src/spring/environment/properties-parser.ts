import { LineIndex } from '../../model/location';
import type { ParsedFile } from './parsed-file';
import type { Property } from './property-source';

/** `boot` adds what `OriginTrackedPropertiesLoader` has over `java.util.Properties`: documents, trimmed keys and `key[]=a,b`. */
export type PropertiesDialect = 'boot' | 'java';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', r: '\r', n: '\n', f: '\f' };

export function parseProperties(file: string, text: string, dialect: PropertiesDialect): ParsedFile {
  const lines = new LineIndex(file, text);
  const documents = new Documents();
  for (const line of logicalLines(text)) {
    if (line.text === '' || /^[#!]/.test(line.text)) {
      if (dialect === 'boot') documents.passOver(line);
      continue;
    }
    const keyEnd = endOfKey(line.text);
    const key = unescape(line.text.slice(0, keyEnd));
    const written = line.text.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '');
    const value = unescape(written);
    const location = lines.location(line.start, line.start + keyEnd);
    if (key === undefined || value === undefined) {
      return { error: '`\\u` must be followed by four hexadecimal digits; write a backslash as `\\\\`', location };
    }
    const name = dialect === 'boot' ? javaTrim(key) : key;
    if (dialect === 'boot' && name.endsWith('[]')) {
      listItems(written).forEach((item, index) => {
        documents.add({ key: `${name.slice(0, -2)}[${index}]`, value: item, location });
      });
    } else if (name !== '') {
      documents.add({ key: name, value, location });
    }
  }
  return { documents: documents.all.filter((document) => document.length > 0) };
}

interface LogicalLine {
  /** Without its indentation, and joined with the lines that continue it. */
  readonly text: string;
  readonly start: number;
  readonly indented: boolean;
}

function* logicalLines(text: string): Generator<LogicalLine> {
  let pending: LogicalLine | undefined;
  for (const { 1: indent = '', 2: content = '', index } of text.matchAll(/([ \t\f]*)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const continued = (pending !== undefined || !/^[#!]/.test(content)) && endsInEscape(content);
    const own = continued ? content.slice(0, -1) : content;
    const line: LogicalLine = pending
      ? { ...pending, text: pending.text + own }
      : { text: own, start: index + indent.length, indented: indent !== '' };
    pending = continued ? line : undefined;
    if (!continued) yield line;
  }
}

function endsInEscape(content: string): boolean {
  let backslashes = 0;
  while (content[content.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function endOfKey(line: string): number {
  for (let index = 0; index < line.length; index++) {
    if (line[index] === '\\') index++;
    else if ('=: \t\f'.includes(line.charAt(index))) return index;
  }
  return line.length;
}

/** As `String.trim`, which knows no blank above the space. */
function javaTrim(text: string): string {
  return /[^\0- ](?:[^]*[^\0- ])?/.exec(text)?.[0] ?? '';
}

/** An escaped comma divides nothing, and a comma at the very end starts no item. */
function listItems(written: string): string[] {
  const items = [''];
  for (const part of written.match(/\\[^]?|,|[^\\,]+/g) ?? []) {
    if (part === ',') items.push('');
    else items[items.length - 1] += part;
  }
  if (items.length > 1 && items.at(-1) === '') items.pop();
  return items.map((item) => unescape(item.replace(/^[ \t\f]+/, '')) ?? item);
}

function unescape(text: string): string | undefined {
  let malformed = false;
  const result = text.replace(/\\(u[0-9a-fA-F]{4}|[^])/g, (_, escape: string) => {
    if (escape === 'u') malformed = true;
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape);
  });
  return malformed ? undefined : result;
}

/** `#---` starts a document, unless it is part of a block of comments. */
class Documents {
  readonly all: Property[][] = [[]];
  private lastCommentPrefix = '';

  add(property: Property): void {
    this.lastCommentPrefix = '';
    this.all.at(-1)?.push(property);
  }

  passOver({ text, indented }: LogicalLine): void {
    const prefix = text.charAt(0);
    const atStartOfDocument = this.all.at(-1)?.length === 0;
    if (!indented && prefix !== this.lastCommentPrefix && /^[#!]---[ \t\f]*$/.test(text)) {
      if (!atStartOfDocument) this.all.push([]);
      return;
    }
    if (text !== '' && atStartOfDocument && this.all.length > 1) this.all.pop();
    this.lastCommentPrefix = prefix;
  }
}
