import { LineIndex } from '../../model/location';
import type { Code, Fix, Problem } from '../../model/problem';
import { IGNORE_COMMENT, isSuppressWarnings } from './find';
import { declarationAround } from './java-declaration';
import { lineAround, outline, syntaxOf, type Outline, type Syntax } from './syntax';

interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** The edit that silences one finding: an annotation on a Java variable, a comment anywhere else. */
export function suppressionAction(
  { code, location }: Pick<Problem, 'code' | 'location'>,
  text: string,
): Fix | undefined {
  const syntax = syntaxOf(location.file);
  if (!syntax) return undefined;
  const lines = new LineIndex(location.file, text);
  const offset = lines.offset(location);
  const structure = outline(text, syntax);
  const annotation = syntax.language === 'java' ? annotationAt(offset, code, text, structure) : undefined;
  const insertion = annotation ?? commentAt(offset, code, text, structure, syntax);
  return {
    title: `Suppress ${code} with ${annotation ? '@SuppressWarnings' : 'a comment'}`,
    edits: [{ ...lines.location(insertion.offset, insertion.offset), text: insertion.text }],
    lastResort: true,
  };
}

function annotationAt(offset: number, code: Code, text: string, structure: Outline): Insertion | undefined {
  const { start, end, isVariable } = declarationAround(structure.code, offset);
  // The annotation is not repeatable.
  const present = structure.annotations.some(
    (annotation) => isSuppressWarnings(annotation.name) && annotation.start > start && annotation.start < end,
  );
  if (!isVariable || present) return undefined;
  const before = text.slice(lineAround(text, start).start, start);
  const gap = before.trim() === '' ? lineEnd(text) + before : ' ';
  return { offset: start, text: `@SuppressWarnings("wirelens:${code}")${gap}` };
}

function commentAt(offset: number, code: Code, text: string, structure: Outline, syntax: Syntax): Insertion {
  const target = commentTarget(offset, structure, syntax);
  const line = lineAround(text, target);
  const before = text.slice(line.start, target);
  const comment = syntax.comment(`${IGNORE_COMMENT} ${code}`);
  const indent = /^[ \t]*/.exec(text.slice(line.start, line.end))?.[0] ?? '';
  // The start of the line may lie inside an earlier tag, where no comment can stand.
  if (syntax.language === 'markup' && before.trim() !== '') {
    const onThisLine = offset <= line.end;
    return { offset: target, text: onThisLine ? comment : lineEnd(text) + indent + comment + lineEnd(text) + indent };
  }
  return { offset: line.start, text: indent + comment + lineEnd(text) };
}

function commentTarget(offset: number, { code, annotations }: Outline, { language }: Syntax): number {
  if (language === 'markup') return Math.max(0, code.lastIndexOf('<', offset));
  return annotations.find(({ start, end }) => start <= offset && offset < end)?.start ?? offset;
}

function lineEnd(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
