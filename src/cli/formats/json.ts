import type { Location } from '../../model/location';
import type { Fix, Problem } from '../../model/problem';
import type { CheckResult } from '../check-result';
import type { ProjectFolder } from '../project-folder';

/** Scripts rely on this: fields may be added, none is renamed. */
export function toJson(
  { problems, summary, status, runs }: CheckResult,
  fixes: ReadonlyMap<Problem, readonly Fix[]>,
  folder: ProjectFolder,
): string {
  const range = ({ file, line, column, endLine, endColumn }: Location): object => {
    return { file: folder.relative(file), line, column, endLine, endColumn };
  };
  const result = {
    problems: problems.map((problem) => ({
      code: problem.code,
      severity: problem.severity,
      message: problem.message,
      ...range(problem.location),
      contexts: problem.contexts,
      bean: problem.bean,
      profiles: problem.profiles,
      // A remark about a library has no place of its own, and scripts expect one.
      related: problem.related.map(({ message, location }) => ({ message, ...range(location ?? problem.location) })),
      fixes: (fixes.get(problem) ?? []).map(({ title, edits, lastResort }) => ({
        title,
        lastResort,
        edits: edits.map((edit) => ({ ...range(edit), text: edit.text })),
      })),
    })),
    summary: { ...summary, complete: status.complete, missingLibraries: status.missingLibraries },
    profileRuns: runs,
  };
  return `${JSON.stringify(result, null, 2)}\n`;
}
