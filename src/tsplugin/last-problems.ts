import type ts from 'typescript';
import { LineIndex, type Location } from '../model/location';
import type { Problem } from '../model/problem';
import { linesOf } from '../typescript/sources';

/** The problems of an earlier program, with the texts in which their locations lie. */
export class LastProblems {
  private readonly problems: readonly Problem[];
  private readonly texts = new Map<string, string | undefined>();

  constructor(program: ts.Program, problems: readonly Problem[]) {
    // The fixes would keep the old program alive.
    this.problems = problems.map((problem) => ({ ...problem, fixes: undefined }));
    for (const { location } of problems.flatMap((problem) => [problem, ...problem.related]))
      if (location) this.texts.set(location.file, program.getSourceFile(location.file)?.text);
  }

  /** Those of one file, where they are now. One on a line that has been edited is left out, as it may be cured. */
  movedTo(program: ts.Program, path: string): Problem[] {
    return this.problems.flatMap((problem) => {
      const location = problem.location.file === path ? this.moved(problem.location, program) : undefined;
      if (!location) return [];
      const related = problem.related.map((remark) => ({
        ...remark,
        location: remark.location && this.moved(remark.location, program),
      }));
      return { ...problem, location, related };
    });
  }

  private moved(location: Location, program: ts.Program): Location | undefined {
    const [before, file] = [this.texts.get(location.file), program.getSourceFile(location.file)];
    if (before === undefined || !file) return undefined;
    if (before === file.text) return location;
    const [then, now] = [new LineIndex(location.file, before), linesOf(file)];
    const start = then.offset({ line: location.line, column: 1 });
    const end = then.offset({ line: location.endLine + 1, column: 1 });
    if (file.text.startsWith(before.slice(0, end))) return location;
    if (!file.text.endsWith(before.slice(start))) return undefined;
    const { line, column } = now.position(file.text.length - before.length + start);
    const shift = line - location.line;
    return column === 1 ? { ...location, line, endLine: location.endLine + shift } : undefined;
  }
}
