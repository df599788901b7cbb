import type ts from 'typescript';
import type { Location } from '../model/location';
import { FAULT_CODES, type Code, type Fix, type Problem } from '../model/problem';
import type { Compiler } from '../typescript/compiler';
import { linesOf } from '../typescript/sources';

/** tsserver's protocol wants numbers. These are far from TypeScript's own. */
export const NUMERIC_CODES: ReadonlyMap<Code, number> = new Map(
  FAULT_CODES.map((code, index) => [code, 970_001 + index]),
);

export function toDiagnostic(
  ts: Compiler,
  program: ts.Program,
  problem: Problem,
  namedCodes: boolean,
): ts.Diagnostic | undefined {
  const { code, severity, message, location, related } = problem;
  const place = placeOf(program, location);
  const { Error, Warning, Suggestion, Message } = ts.DiagnosticCategory;
  const relatedInformation = related.flatMap((remark) => {
    const there = remark.location && placeOf(program, remark.location);
    return there ? { ...there, category: Message, code: 0, messageText: remark.message } : [];
  });
  // tsserver passes a code on untouched, and VS Code shows a string as it is.
  const shownCode = (namedCodes ? code : NUMERIC_CODES.get(code)) as number;
  const category = { error: Error, warning: Warning, info: Suggestion }[severity];
  return place && { ...place, category, code: shownCode, source: 'wirelens', messageText: message, relatedInformation };
}

export function toCodeFix(program: ts.Program, { title, edits }: Fix): ts.CodeFixAction {
  const changes = [...new Set(edits.map(({ file }) => file))].map((fileName) => ({
    fileName,
    textChanges: edits.flatMap((edit) => {
      const place = edit.file === fileName ? placeOf(program, edit) : undefined;
      return place ? { span: { start: place.start, length: place.length }, newText: edit.text } : [];
    }),
  }));
  return { fixName: 'wirelens', description: title, changes };
}

export function placeOf(
  program: ts.Program,
  location: Location,
): { file: ts.SourceFile; start: number; length: number } | undefined {
  const file = program.getSourceFile(location.file);
  if (!file) return undefined;
  const start = linesOf(file).offset(location);
  return { file, start, length: linesOf(file).offset({ line: location.endLine, column: location.endColumn }) - start };
}
