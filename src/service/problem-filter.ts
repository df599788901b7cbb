import type { FileSystem } from '../model/host';
import { contains } from '../model/location';
import type { Problem } from '../model/problem';
import type { Config } from './config/config';
import { readTextIfAny } from './overlay';
import { findSuppressions, type Suppression } from './suppression/find';

/** Turns what analysers found into what the user asked to see. It remembers the files that it has looked into. */
export class ProblemFilter {
  private readonly suppressions = new Map<string, readonly Suppression[]>();

  constructor(private readonly files: FileSystem) {}

  /** `path` may be a folder. */
  fileChanged(path: string): void {
    for (const file of this.suppressions.keys()) {
      if (file === path || file.startsWith(`${path}/`)) this.suppressions.delete(file);
    }
  }

  apply(problems: readonly Problem[], config: Pick<Config, 'severities' | 'isExcluded'>): Problem[] {
    return problems.flatMap((problem) => {
      const severity = config.severities[problem.code] ?? problem.severity;
      if (severity === 'off' || config.isExcluded(problem.location.file) || this.isSuppressed(problem)) return [];
      return severity === problem.severity ? problem : { ...problem, severity };
    });
  }

  private isSuppressed({ code, location }: Problem): boolean {
    const { file } = location;
    const found = this.suppressions.get(file) ?? findSuppressions(file, readTextIfAny(this.files, file) ?? '');
    this.suppressions.set(file, found);
    return found.some(({ codes, range }) => codes.includes(code) && contains(range, file, location));
  }
}
