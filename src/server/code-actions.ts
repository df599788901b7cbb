import { CodeActionKind, type CodeAction, type CodeActionParams, type Range } from 'vscode-languageserver';
import type { Code, Fix, Problem } from '../model/problem';
import { toPath, toRange } from './conversion';
import { toDiagnostic } from './diagnostics';
import type { Session } from './session';
import { toWorkspaceEdit } from './workspace-edit';

/** Which of several fixes is right depends on what the author meant. */
const MATTERS_OF_INTENT: readonly Code[] = ['ambiguous-bean', 'duplicate-bean'];

/** Fixes, then ways to silence. They are found by place, so they serve the tsserver plugin's diagnostics too. */
export async function codeActions(
  session: Session,
  { textDocument, range, context }: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const file = toPath(textDocument.uri);
  const folder = file === undefined ? undefined : session.folderOf(file);
  if (!folder || context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== '')) return [];
  await folder.analysis(signal);
  const problems = folder.problems.filter(
    ({ location }) => location.file === file && touches(toRange(location), range),
  );

  const toAction = (problem: Problem, fix: Fix, isPreferred: boolean): CodeAction[] => {
    const edit = toWorkspaceEdit(fix.edits, folder.service.files, session);
    const diagnostics = [toDiagnostic(problem, session.documents)];
    return edit ? [{ title: fix.title, kind: CodeActionKind.QuickFix, diagnostics, isPreferred, edit }] : [];
  };
  const suppressions = problems.flatMap((problem) => {
    const suppression = folder.service.suppression(problem);
    return suppression ? toAction(problem, suppression, false) : [];
  });
  const cures = [...(await folder.fixes(problems, signal))].flatMap(([problem, fixes]) =>
    fixes.flatMap((fix) => toAction(problem, fix, fix === preferredFix(problem, fixes))),
  );
  return [...cures, ...suppressions];
}

/** The fix that an editor may apply without asking which. */
export function preferredFix({ code }: Pick<Problem, 'code'>, fixes: readonly Fix[]): Fix | undefined {
  const cures = fixes.filter((fix) => !fix.lastResort);
  return cures.length > 1 && MATTERS_OF_INTENT.includes(code) ? undefined : cures[0];
}

function touches(a: Range, b: Range): boolean {
  const endsBefore = ({ end }: Range, { start }: Range): boolean =>
    end.line < start.line || (end.line === start.line && end.character < start.character);
  return !endsBefore(a, b) && !endsBefore(b, a);
}
