import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import type { Remark } from '../model/context';
import { compareLocations } from '../model/location';
import type { Problem, Severity } from '../model/problem';
import { problemKey } from '../service/analysis';
import { toRange } from './conversion';
import type { Documents } from './documents';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Hint,
};

const RULE_PAGES = pathToFileURL(path.join(__dirname, '../docs/rules')).href;

/** Keeps the client's diagnostics equal to a list of problems, sending only the files that differ. */
export class DiagnosticPublisher {
  /** Undefined for a file that is to be spoken of in any case. */
  private readonly published = new Map<string, readonly Problem[] | undefined>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  /** The next `publish` speaks of this file even if it has nothing new to say. */
  forget(file: string): void {
    this.published.set(file, undefined);
  }

  /** Resolves when all has been sent. Open documents go first. */
  async publish(problems: readonly Problem[]): Promise<void> {
    const byFile = new Map<string, Problem[]>([...this.published.keys()].map((file) => [file, []]));
    for (const problem of problems) {
      const { file } = problem.location;
      if (!byFile.get(file)?.push(problem)) byFile.set(file, [problem]);
    }
    const changed = [...byFile].filter(([file, found]) => !sameProblems(this.published.get(file), found));
    const isOpen = (file: string): number => Number(this.documents.get(file) !== undefined);
    changed.sort(([a], [b]) => isOpen(b) - isOpen(a));
    await Promise.allSettled(changed.map(([file, found]) => this.send(file, found)));
  }

  private send(file: string, problems: readonly Problem[]): Promise<void> {
    if (problems.length > 0) this.published.set(file, problems);
    else this.published.delete(file);
    // Nested workspace folders find the same problem twice.
    const distinct = new Map(problems.map((each) => [problemKey(each), each]));
    const diagnostics = [...distinct.values()].map((problem) => toDiagnostic(problem, this.documents));
    const version = this.documents.get(file)?.version;
    return this.connection.sendDiagnostics({ uri: this.documents.uri(file), version, diagnostics });
  }
}

function sameProblems(before: readonly Problem[] | undefined, now: readonly Problem[]): boolean {
  return before?.length === now.length && now.every((problem, index) => looksSame(problem, before[index]));
}

function looksSame(a: Problem, b: Problem | undefined): boolean {
  return (
    a.code === b?.code &&
    a.severity === b.severity &&
    a.related.length === b.related.length &&
    sameRemark(a, b) &&
    a.related.every((remark, index) => sameRemark(remark, b.related[index]))
  );
}

function sameRemark({ message, location: a }: Remark, other: Remark | undefined): boolean {
  const b = other?.location;
  return message === other?.message && (a && b ? compareLocations(a, b) === 0 : a === b);
}

export function toDiagnostic(
  { code, severity, message, location, related }: Problem,
  documents: Documents,
): Diagnostic {
  return {
    source: 'wirelens',
    code,
    codeDescription: { href: `${RULE_PAGES}/${code}.md` },
    severity: SEVERITIES[severity],
    message,
    range: toRange(location),
    relatedInformation: related.map((remark) => ({
      message: remark.message,
      location: documents.location(remark.location ?? location),
    })),
  };
}
