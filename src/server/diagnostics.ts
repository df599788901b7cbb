import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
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
  private published = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  /** The next `publish` speaks of this file even if it has nothing new to say. */
  forget(file: string): void {
    this.published.set(file, '');
  }

  publish(problems: readonly Problem[]): void {
    const byFile = new Map<string, Diagnostic[]>([...this.published.keys()].map((file) => [file, []]));
    // Nested workspace folders find the same problem twice.
    for (const problem of new Map(problems.map((each) => [problemKey(each), each])).values()) {
      const diagnostics = byFile.get(problem.location.file) ?? [];
      diagnostics.push(toDiagnostic(problem, this.documents));
      byFile.set(problem.location.file, diagnostics);
    }
    const before = this.published;
    this.published = new Map();
    for (const [file, diagnostics] of byFile) {
      const text = JSON.stringify(diagnostics);
      if (diagnostics.length > 0) this.published.set(file, text);
      if (text === before.get(file)) continue;
      const version = this.documents.get(file)?.version;
      void this.connection.sendDiagnostics({ uri: this.documents.uri(file), version, diagnostics });
    }
  }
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
