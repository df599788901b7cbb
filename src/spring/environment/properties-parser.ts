import { LineIndex } from '../../model/location';
import type { ParsedFile } from './parsed-file';
import type { Property } from './property-source';

/** `boot` adds what `OriginTrackedPropertiesLoader` has over `java.util.Properties`: documents and `key[]=a,b`. */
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
    const value = unescape(line.text.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ''));
    const location = lines.location(line.start, line.start + keyEnd);
    if (key === undefined || value === undefined) {
      return { error: '`\\u` must be followed by four hexadecimal digits; write a backslash as `\\\\`', location };
    }
    if (dialect === 'boot' && key.endsWith('[]')) {
      value.split(',').forEach((item, index) => {
        documents.add({ key: `${key.slice(0, -2)}[${index}]`, value: item.trimStart(), location });
      });
    } else if (key !== '') {
      documents.add({ key, value, location });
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
