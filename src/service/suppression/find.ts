import { LineIndex, type Location } from '../../model/location';
import { CODES, type Code } from '../../model/problem';
import { declarationAround } from './java-declaration';
import { lineAround, outline, syntaxOf, type Span, type Syntax } from './syntax';

/** Findings with these codes that start within `range` are not shown. */
export interface Suppression {
  readonly codes: readonly Code[];
  readonly range: Location;
}

export const IGNORE_COMMENT = 'wirelens-ignore';

/** IntelliJ IDEA's inspections, which a team may have silenced already. */
const INSPECTIONS = new Map<string, readonly Code[]>([
  ['SpringJavaInjectionPointsAutowiringInspection', ['missing-bean', 'ambiguous-bean']],
  ['SpringJavaAutowiringInspection', ['missing-bean', 'ambiguous-bean']],
  ['SpringJavaAutowiredFieldsWarningInspection', ['field-injection']],
  ['SpringJavaAutowiredMembersInspection', ['ignored-injection']],
]);

const DIRECTIVE = new RegExp(String.raw`^\W*(?:${IGNORE_COMMENT}(-file)?|noinspection)[\s:]+([\w\s,-]+)`);

export function findSuppressions(file: string, text: string): Suppression[] {
  const syntax = syntaxOf(file);
  if (!syntax || !(text.includes('wirelens') || text.includes('SpringJava'))) return [];
  const { code, comments, annotations } = outline(text, syntax);
  const lines = new LineIndex(file, text);
  const suppress = (names: readonly string[], { start, end }: Span): Suppression => ({
    codes: names.flatMap((name) => INSPECTIONS.get(name) ?? CODES.filter((known) => known === name)),
    range: lines.location(start, end),
  });
  const byComment = comments.flatMap((comment) => {
    const [, wholeFile, names] = DIRECTIVE.exec(text.slice(comment.start, comment.end).replace(/-->$/, '')) ?? [];
    if (names === undefined) return [];
    return suppress(names.split(/[\s,]+/), wholeFile ? { start: 0, end: text.length } : reach(comment, code, syntax));
  });
  const byAnnotation = annotations
    .filter(({ name }) => isSuppressWarnings(name))
    .map(({ start, end }) => {
      const names = text.slice(start, end).match(/(?<="wirelens:)[\w-]+(?=")|(?<=")SpringJava\w+(?=")/g) ?? [];
      return suppress(names, declarationAround(code, start));
    });
  return [...byComment, ...byAnnotation];
}

export function isSuppressWarnings(annotation: string): boolean {
  return annotation === 'SuppressWarnings' || annotation === 'java.lang.SuppressWarnings';
}

/** A comment beside code applies to that line. On a line of its own it applies to the next tag or annotated line. */
function reach(comment: Span, code: string, { language }: Syntax): Span {
  const own = lineAround(code, comment.start);
  if (code.slice(own.start, own.end).trim() !== '') return own;
  const lead = language === 'markup' ? /[^>]*/y : /\s*(?:@[\p{L}\d_$.]+\s*)*/uy;
  lead.lastIndex = comment.end;
  lead.test(code);
  return { start: comment.end, end: lineAround(code, lead.lastIndex).end };
}
