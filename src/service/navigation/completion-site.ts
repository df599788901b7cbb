import { LineIndex, type Location } from '../../model/location';
import type { Cursor } from './lookup';

/** A place where a bean's or a profile's name is being typed. */
export interface CompletionSite {
  /** A `qualifier` narrows the injection point that follows it; a `bean` may be any. */
  readonly wants: 'qualifier' | 'bean' | 'profile';
  /** The whole name around the cursor. */
  readonly location: Location;
}

type Pattern = readonly [wants: CompletionSite['wants'], textBeforeCursor: RegExp];

/** No annotation's arguments or attribute's value reach further back than this. */
const LOOK_BEHIND = 2000;

const OPEN_STRING = String.raw`"[^"\r\n]*$`;
const OPEN_STRING_IN_ARRAY = String.raw`(?:\{\s*(?:"[^"\r\n]*"\s*,\s*)*)?${OPEN_STRING}`;
const OPEN_VALUE = String.raw`\s*=\s*(?:"[^"<]*|'[^'<]*)$`;

/** The string may be the attribute's value, or with `value` also the annotation's only argument. */
function annotation(names: string, attributes: string): RegExp {
  const unnamed = attributes.split('|').includes('value') ? '?' : '';
  const attribute = String.raw`(?:[^()]*?\b(?:${attributes})\s*=\s*)${unnamed}`;
  return new RegExp(String.raw`@(?:[\w.]+\.)?(?:${names})\s*\(${attribute}\s*${OPEN_STRING_IN_ARRAY}`);
}

function xmlAttribute(elements: string, attributes: string): RegExp {
  return new RegExp(String.raw`<(?:[\w-]+:)?(?:${elements})\s(?:[^<>]*\s)?(?:${attributes})${OPEN_VALUE}`);
}

// The text is half-typed, so no parser's tree can be trusted around the cursor.
const PATTERNS: readonly (readonly [file: RegExp, patterns: readonly Pattern[]])[] = [
  [
    /\.java$/,
    [
      ['qualifier', annotation('Qualifier|Named', 'value')],
      ['qualifier', annotation('Resource', 'name')],
      ['bean', annotation('DependsOn|Lookup', 'value')],
      ['bean', annotation('ConditionalOnBean|ConditionalOnMissingBean|MockitoBean|MockitoSpyBean', 'name')],
      ['bean', new RegExp(String.raw`\bgetBean\s*\(\s*${OPEN_STRING}`)],
      ['profile', annotation('Profile|ActiveProfiles', 'value|profiles')],
    ],
  ],
  [
    /\.xml$/,
    [
      ['bean', xmlAttribute(String.raw`[\w:-]+`, String.raw`ref|[\w:.-]+-ref|depends-on|factory-bean`)],
      ['bean', xmlAttribute('ref|idref|lookup-method', 'bean|parent')],
      ['bean', xmlAttribute('bean', 'parent')],
      ['bean', xmlAttribute('alias', 'name')],
      ['profile', xmlAttribute('beans', 'profile')],
    ],
  ],
  [
    /\/(?:application|bootstrap)[^/]*\.(?:properties|ya?ml)$/,
    [
      ['profile', /\b(?:profiles\.(?:active|include|default|group\.[\w-]+)|on-profile)[ \t]*[=:][^\r\n]*$/],
      ['profile', /\bprofiles:[ \t]*\r?\n(?:[ \t]+\S.*\r?\n)*?[ \t]+(?:active|include|default):[^\r\n]*$/],
    ],
  ],
];

export function completionSite(text: string, cursor: Cursor): CompletionSite | undefined {
  const patterns = PATTERNS.find(([file]) => file.test(cursor.file))?.[1];
  if (!patterns) return undefined;
  const lines = new LineIndex(cursor.file, text);
  const offset = lines.offset(cursor);
  const before = text.slice(Math.max(0, offset - LOOK_BEHIND), offset);
  const wants = patterns.find(([, pattern]) => pattern.test(before))?.[0];
  if (!wants) return undefined;
  const typed = /[^\s"',;!&|()=:[\]<>]*$/.exec(before)?.[0] ?? '';
  const rest = /^[^\s"',;!&|()=:[\]<>]*/.exec(text.slice(offset))?.[0] ?? '';
  return { wants, location: lines.location(offset - typed.length, offset + rest.length) };
}
