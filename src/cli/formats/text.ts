import { createColors } from 'picocolors';
import type { Problem } from '../../model/problem';
import type { ProfileRun } from '../../service/profiles/runs';
import type { CheckResult, Summary } from '../check-result';
import type { ProjectFolder } from '../project-folder';
import { count, printable } from '../terminal';
import { codeFrame } from './code-frame';

type Colours = ReturnType<typeof createColors>;

const MAX_RELATED = 12;
const MAX_CONTEXTS = 3;

/** Findings for people. Each starts with a line in the form of a compiler's, which editors and CI logs link. */
export function toText({ problems, summary, runs }: CheckResult, folder: ProjectFolder, listAdvice: boolean): string {
  const colours = createColors(folder.terminal.colour);
  const listed = problems.filter((problem) => listAdvice || problem.severity !== 'info');
  const blocks = [
    ...listed.map((problem) => finding(problem, summary.contexts > 1, folder, colours)),
    profileTable(runs ?? [], colours),
    [...(listAdvice ? [] : adviceLine(problems, colours)), ...summaryLines(summary, colours)],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

function finding(problem: Problem, nameContexts: boolean, folder: ProjectFolder, colours: Colours): string[] {
  const { severity, message, code, location, related, contexts } = problem;
  const paint = { error: colours.red, warning: colours.yellow, info: colours.blue }[severity];
  const lines = [
    `${colours.bold(folder.place(location))}: ${paint(severity)}: ${printable(message)} ${colours.dim(`[${code}]`)}`,
  ];
  const frame = codeFrame(folder.lines(location.file), location);
  if (frame) {
    const number = String(location.line).padStart(5);
    lines.push(`${colours.dim(`${number} |`)} ${frame.source}`);
    lines.push(`${colours.dim(`${' '.repeat(number.length)} |`)} ${paint(frame.marks)}`);
  }
  const notes = related
    .slice(0, MAX_RELATED)
    .map(
      (remark) =>
        printable(remark.message) + (remark.location ? colours.dim(` (${folder.place(remark.location)})`) : ''),
    );
  if (related.length > MAX_RELATED) notes.push(`and ${related.length - MAX_RELATED} more`);
  if (nameContexts && contexts.length > 0) notes.push(colours.dim(`in ${contextList(contexts)}`));
  return [...lines, ...notes.map((note) => `      ${colours.dim('=')} ${note}`)];
}

function contextList(contexts: readonly string[]): string {
  const rest = contexts.length - MAX_CONTEXTS;
  return printable(contexts.slice(0, MAX_CONTEXTS).join(', ')) + (rest > 0 ? ` and ${rest} more` : '');
}

function profileTable(runs: readonly ProfileRun[], colours: Colours): string[] {
  const width = Math.max(0, ...runs.map((run) => run.profiles.join().length));
  return runs.flatMap((run, index) => [
    ...(run.context === runs[index - 1]?.context ? [] : [colours.bold(printable(run.context))]),
    `  ${printable(run.profiles.join()).padEnd(width)}  ${verdict(run, colours)}`,
  ]);
}

function verdict({ errors, warnings, unknownPoints, betterWith }: ProfileRun, colours: Colours): string {
  const found = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
  if (betterWith) return `${found} by itself; see ${printable(betterWith.join())}`;
  const doubt = unknownPoints > 0 ? `, ${count(unknownPoints, 'unknown point')}` : '';
  return paintFor(errors, warnings, colours)(found || 'no faults found') + doubt;
}

function paintFor(errors: number, warnings: number, colours: Colours): (text: string) => string {
  if (errors > 0) return colours.red;
  return warnings > 0 ? colours.yellow : colours.green;
}

function adviceLine(problems: readonly Problem[], colours: Colours): string[] {
  const counts = new Map<string, number>();
  for (const { code, severity } of problems) if (severity === 'info') counts.set(code, (counts.get(code) ?? 0) + 1);
  const parts = [...counts].sort(([, a], [, b]) => b - a).map(([code, number]) => `${number} ${code}`);
  return parts.length > 0 ? [colours.dim(`Advice: ${parts.join(', ')}. List it with --advice.`)] : [];
}

function summaryLines(summary: Summary, colours: Colours): string[] {
  const { errors, warnings, baselined, contexts, beans, injectionPoints, unknownPoints } = summary;
  const paint = paintFor(errors, warnings, colours);
  const found = `${count(errors, 'error')}, ${count(warnings, 'warning')}`;
  const known = baselined > 0 ? ` (${count(baselined, 'finding')} in the baseline)` : '';
  const scope = `${count(contexts, 'context')}, ${count(beans, 'bean')}, ${count(injectionPoints, 'injection point')}`;
  return [`${colours.bold(paint(found))}${known}. Checked ${scope}; ${unknownPoints} unknown.`];
}
