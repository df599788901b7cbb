import { hashCodeOf } from '../../hash-order';
import { parseMethodSignature } from '../signature';
import { textOf } from './jdk-objects';
import type { Machine } from './machine';
import {
  arrayOf,
  asA,
  asItems,
  asNumber,
  asText,
  Instance,
  named,
  NotKnown,
  Thrown,
  UNKNOWN,
  type JavaValue,
} from './values';
import type { StandIns, StandInTable } from './world';

const BUILDER_TEXT = 'StringBuilder.text';

export const STRING_METHODS: StandIns<string> = {
  ...named('toString intern', ({ self }) => self),
  ...named('trim strip', ({ self }) => self.trim()),
  length: ({ self }) => self.length,
  isEmpty: ({ self }) => self === '',
  isBlank: ({ self }) => self.trim() === '',
  hashCode: ({ self }) => hashCodeOf(self),
  equalsIgnoreCase: ({ self }, other) => other !== null && self.toLowerCase() === asText(other).toLowerCase(),
  toLowerCase: ({ self }) => self.toLowerCase(),
  toUpperCase: ({ self }) => self.toUpperCase(),
  charAt: ({ self }, index) => slice(self, asNumber(index), asNumber(index) + 1).charCodeAt(0),
  substring: ({ self }, start, end = self.length) => slice(self, asNumber(start), asNumber(end)),
  contains: ({ self }, part) => self.includes(asText(part)),
  startsWith: ({ self }, part, from = 0) => self.startsWith(asText(part), asNumber(from)),
  endsWith: ({ self }, part) => self.endsWith(asText(part)),
  indexOf: ({ self }, part, from = 0) => self.indexOf(textOrCharacter(part), asNumber(from)),
  lastIndexOf: ({ self }, part, from = self.length) => self.lastIndexOf(textOrCharacter(part), asNumber(from)),
  concat: ({ machine, self }, other) => machine.text(self + asText(other)),
  replace: ({ machine, self }, old, replacement) =>
    join(machine, self.split(textOrCharacter(old)), textOrCharacter(replacement)),
  split: ({ self }, pattern, limit) => arrayOf(split(self, asText(pattern), limit)),
  formatted: ({ machine, self }, args) => format(machine, self, asItems(args)),
};

export const STRING_STAND_INS: StandInTable = {
  'java.lang.String': {
    ...named(
      'valueOf',
      ({ machine, descriptor }, value) =>
        textOf(machine, value, parseMethodSignature(descriptor).parameters[0]) ?? UNKNOWN,
    ),
    format: ({ machine }, pattern, args) =>
      typeof pattern === 'string' ? format(machine, pattern, asItems(args)) : UNKNOWN,
    join: ({ machine }, separator, parts) => join(machine, asItems(parts), asText(separator)),
  },
  'java.beans.Introspector': {
    decapitalize: (_, name) => asText(name).replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase()),
  },
  'java.lang.Character': {
    isWhitespace: (_, code) => /\s/.test(textOrCharacter(code)),
    toLowerCase: (_, code) => textOrCharacter(code).toLowerCase().charCodeAt(0),
    toUpperCase: (_, code) => textOrCharacter(code).toUpperCase().charCodeAt(0),
  },
  'java.lang.StringBuilder': {
    '<init>': ({ self }, start = 0) =>
      void asA(Instance, self).fields.set(BUILDER_TEXT, typeof start === 'number' ? '' : start),
    append({ machine, self, descriptor }, value, range) {
      const { fields } = asA(Instance, self);
      const before = fields.get(BUILDER_TEXT);
      const added =
        range === undefined ? textOf(machine, value, parseMethodSignature(descriptor).parameters[0]) : undefined;
      fields.set(
        BUILDER_TEXT,
        typeof before === 'string' && added !== undefined ? machine.text(before + added) : UNKNOWN,
      );
      return self;
    },
    ...named('insert delete deleteCharAt replace reverse setLength setCharAt appendCodePoint repeat', ({ self }) => {
      asA(Instance, self).fields.set(BUILDER_TEXT, UNKNOWN);
      return self;
    }),
    ...named('toString', ({ self }) => asA(Instance, self).fields.get(BUILDER_TEXT)),
  },
};

export function join(machine: Machine, parts: readonly JavaValue[], separator: string): JavaValue {
  machine.path.step((parts.length * separator.length) >> 4);
  const texts = parts.map((part) => textOf(machine, part));
  machine.path.step(texts.reduce((sum, text) => sum + (text?.length ?? 0), 0) >> 4);
  return texts.includes(undefined) ? UNKNOWN : machine.text(texts.join(separator));
}

function textOrCharacter(value: JavaValue | undefined): string {
  return typeof value === 'number' ? String.fromCharCode(value) : asText(value);
}

function slice(text: string, start: number, end: number): string {
  if (start < 0 || end < start || end > text.length) throw new Thrown('java.lang.StringIndexOutOfBoundsException');
  return text.slice(start, end);
}

/** Only on one literal character: a library's own pattern is never run. */
function split(text: string, pattern: string, limit: JavaValue | undefined): string[] {
  const separator = /^(?:\\(\W)|([^\\.|^$?*+()[{]))$/.exec(pattern);
  if (!separator || limit !== undefined) throw new NotKnown();
  const parts = text.split(separator[1] ?? pattern);
  while (text !== '' && parts.at(-1) === '') parts.pop();
  return parts;
}

function format(machine: Machine, pattern: string, args: readonly JavaValue[]): JavaValue {
  const pieces = pattern.split(/%[sd]/);
  if (pieces.some((piece) => piece.includes('%'))) return UNKNOWN;
  return join(
    machine,
    pieces.flatMap((piece, index) => (index === 0 ? [piece] : [args[index - 1] ?? null, piece])),
    '',
  );
}
