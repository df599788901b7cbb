import { isUtf8 } from 'node:buffer';

/** How far into a file to look for NUL bytes and for an XML declaration. */
const HEAD = 4096;

/** Words of each script: two or more of its characters in a row, which misread Western text hardly ever gives. */
const DOUBLE_BYTE_WORDS: readonly (readonly [encoding: string, words: RegExp])[] = [
  // First, because Shift-JIS is nearly always valid GBK too, while GBK read as Shift-JIS gives half-width kana.
  ['shift_jis', /[\u2010-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}/g],
  ['gbk', /[\u2010-\u30ff\u4e00-\u9fff\uff01-\uffe5]{2,}/g],
];

/** A file's text without its byte-order mark, or undefined for a binary file. */
export function decode(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, HEAD);
  const wide = utf16Encoding(head);
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (head.includes(0) && !hasStrayNuls(bytes, head)) return undefined;
  if (isUtf8(bytes) || startsWith(head, 0xef, 0xbb, 0xbf)) return bytes.toString('utf8').replace(/^\ufeff/, '');
  return declaredXml(bytes) ?? damagedUtf8(bytes) ?? doubleByte(bytes) ?? new TextDecoder('latin1').decode(bytes);
}

function utf16Encoding(head: Buffer): string | undefined {
  if (startsWith(head, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(head, 0xfe, 0xff)) return 'utf-16be';
  if (!head.includes(0)) return undefined;
  // With no mark, source text shows by its ASCII: a NUL in one half of most units, and hardly ever in the other.
  const units = head.length / 2;
  const nulsAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [nulsAt(0), nulsAt(1)];
  if (Math.max(even, odd) < units / 2 || Math.min(even, odd) > units / 50) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** javac takes a NUL in a string or a comment, and a binary file has many or is no UTF-8. */
function hasStrayNuls(bytes: Buffer, head: Buffer): boolean {
  return head.filter((byte) => byte === 0).length * 100 <= head.length && isUtf8(bytes);
}

function declaredXml(bytes: Buffer): string | undefined {
  const encoding = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, HEAD))?.[1];
  return encoding === undefined ? undefined : decodeStrictly(bytes, encoding);
}

/** UTF-8 into which a few bytes of another encoding were pasted. */
function damagedUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  return count(text, /\ufffd/g) * 4 <= countNonAscii(text) ? text : undefined;
}

function doubleByte(bytes: Buffer): string | undefined {
  for (const [encoding, words] of DOUBLE_BYTE_WORDS) {
    const text = decodeStrictly(bytes, encoding);
    if (text !== undefined && count(text, words) * 3 >= countNonAscii(text) * 2) return text;
  }
  return undefined;
}

function decodeStrictly(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function startsWith(bytes: Buffer, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

function countNonAscii(text: string): number {
  return count(text, /[\u0080-\uffff]+/g);
}

/** How many characters of the text the pattern matches. */
function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}
