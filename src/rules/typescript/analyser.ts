import type { Analyser, AnalyserStatus, AnalysisRequest, Report, WorkspaceFolder } from '../../model/analyser';
import type { Host, Notice } from '../../model/host';
import type { Compiler } from '../../typescript/compiler';
import { isSourceFile, isTestFile, relativePath } from '../../typescript/files';
import { Libraries } from '../../typescript/libraries';
import { discover, type Discovery } from '../../typescript/workspace/discovery';
import { ParsedFiles } from '../../typescript/workspace/parsed-files';
import { RecordedFiles } from '../../typescript/workspace/recorded-files';
import { fixesOf, reportOf, type Outcome, type ProgramResult } from './program-analysis';
import { ProjectAnalysis, type Tools } from './project-analysis';
import { readStoredResult, storeResult } from './stored-result';

/** The analyser of NestJS, Angular and InversifyJS. It loads the compiler only when there is a container to evaluate. */
export function createTypeScriptAnalyser(host: Host, folder: WorkspaceFolder): Promise<Analyser> {
  return Promise.resolve(new TypeScriptAnalyser(host, folder, loadCompiler));
}

/** A copy, because each of the module's exports is a getter, and evaluation reads millions of them. */
function loadCompiler(): Compiler {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `analyse` is synchronous, and most runs never need it.
  return { ...require('typescript') };
}

export class TypeScriptAnalyser implements Analyser {
  private readonly files: RecordedFiles;
  private readonly reports = new WeakMap<Outcome, Report>();
  private discovery?: Discovery;
  private projects: readonly ProjectAnalysis[] = [];
  private parsed?: ParsedFiles;
  private libraries?: Libraries;
  private result?: ProgramResult;
  private isFirstRun = true;
  private pastEvaluations = 0;
  /** A folder has appeared or changed in which no analysis has looked for anything, such as a Java package. */
  private mayHaveNewSources = false;

  constructor(
    private readonly host: Host,
    private readonly folder: WorkspaceFolder,
    private readonly loadCompiler: () => Compiler,
  ) {
    this.files = new RecordedFiles(host.files);
  }

  fileChanged(path: string): void {
    const { files, discovery } = this;
    const isPackaging = /\/(package|tsconfig[^/]*)\.json$|\/node_modules(\/|$)/.test(path);
    const wasRead = files.wasRead(path);
    files.forget(path);
    const stat = files.peek(path);
    const isFolder = stat ? stat.isDirectory : files.hasSeenBelow(path);
    const isNewSource =
      !wasRead && isSourceFile(path) && !isTestFile(path) && stat !== undefined && discovery?.projects.length !== 0;
    const wasSought = stat !== undefined && files.wasAbsent(path);
    if (!isPackaging && !wasRead && !wasSought && !isFolder && !isNewSource) return;
    if (isFolder && !isPackaging && !files.dependsOn(path)) {
      this.mayHaveNewSources = true;
      return;
    }
    if (!stat) files.noteDeleted(path);
    this.result = undefined;
    this.parsed?.forget(path);
    if (isPackaging || isFolder) this.libraries = undefined;
    if (isPackaging || isFolder || isNewSource || !stat || path.endsWith('.json')) this.discovery = undefined;
    for (const project of this.projects) project.fileChanged(path);
  }

  hasWork(): boolean {
    this.checkLayout();
    return this.discovered().projects.length > 0 && !(this.result ??= this.storedResult());
  }

  *analyse({ context }: AnalysisRequest): Iterable<Report> {
    this.checkLayout();
    const { outcomes } = (this.result ??= this.storedResult() ?? this.freshResult());
    const names = this.namesOf(outcomes);
    for (const [index, outcome] of outcomes.entries()) {
      const name = names[index] ?? outcome.context.name;
      if (context === undefined || context === name) yield this.reportOf(outcome, name);
    }
  }

  status(): AnalyserStatus {
    const { result, discovery } = this;
    const missing = [...new Set(result?.missingPackages)].sort();
    return {
      sourceFiles: discovery?.projects.reduce((sum, { sources }) => sum + sources.length, 0) ?? 0,
      contexts: result?.outcomes.length ?? 0,
      evaluations: this.projects.reduce((sum, { evaluations }) => sum + evaluations, this.pastEvaluations),
      profiles: [],
      missingLibraries: [],
      notices: [
        ...(discovery?.notices ?? []),
        ...(result?.notices ?? []),
        ...(missing.length ? [missingPackagesNotice(missing)] : []),
      ],
    };
  }

  private checkLayout(): void {
    const { discovery, mayHaveNewSources } = this;
    this.mayHaveNewSources = false;
    if (!mayHaveNewSources || !discovery) return;
    if (layoutOf(discover(this.host.files, this.folder)) === layoutOf(discovery)) return;
    this.discovery = undefined;
    this.result = undefined;
  }

  private discovered(): Discovery {
    if (!this.discovery) {
      this.pastEvaluations = this.status().evaluations;
      this.files.forget();
      this.discovery = discover(this.host.files, this.folder);
      this.projects = this.discovery.projects.map(
        (project) => new ProjectAnalysis(this.files, project, () => this.tools()),
      );
    }
    return this.discovery;
  }

  private tools(): Tools {
    this.parsed ??= new ParsedFiles(this.loadCompiler(), this.files);
    this.libraries ??= new Libraries(this.parsed.ts, this.files);
    return { parsed: this.parsed, libraries: this.libraries, packages: this.discovered().packages };
  }

  private freshResult(): ProgramResult {
    const { projects } = this.discovered();
    const results = this.projects.map((project) => project.result());
    const result = {
      outcomes: results.flatMap(({ outcomes }) => outcomes),
      missingPackages: results.flatMap(({ missingPackages }) => missingPackages),
      notices: [...results.flatMap(({ notices }) => notices), ...(this.parsed?.notices.values() ?? [])],
    };
    if (this.isFirstRun && projects.length > 0 && !this.files.sawUnsaved) {
      storeResult(this.host.cache, this.folder.root, {
        layout: layoutOf(this.discovered()),
        observations: this.files.observations,
        result,
      });
    }
    this.isFirstRun = false;
    return result;
  }

  /** The result of an earlier process, if no file that it looked at has changed. Asking for fixes evaluates afresh. */
  private storedResult(): ProgramResult | undefined {
    const { projects } = this.discovered();
    const stored =
      this.isFirstRun && projects.length > 0 ? readStoredResult(this.host.cache, this.folder.root) : undefined;
    if (stored?.layout !== layoutOf(this.discovered()) || !this.files.confirm(stored.observations)) return undefined;
    this.isFirstRun = false;
    const outcomes = stored.result.outcomes.map(({ context, problems }) => ({
      context,
      problems: problems.map((problem) => ({ ...problem, fixes: () => fixesOf(this.freshResult(), problem) })),
    }));
    return { ...stored.result, outcomes };
  }

  /** Contexts that would share a name are told apart by the file that starts them, and then by a number. */
  private namesOf(outcomes: readonly Outcome[]): string[] {
    const withFile = outcomes.map(({ context: { name, location } }) => {
      const isShared = outcomes.filter(({ context }) => context.name === name).length > 1;
      return isShared && location ? `${name} (${relativePath(this.folder.root, location.file)})` : name;
    });
    return withFile.map((name, index) => {
      const earlier = withFile.slice(0, index).filter((other) => other === name).length;
      return earlier > 0 ? `${name} ${earlier + 1}` : name;
    });
  }

  private reportOf(outcome: Outcome, name: string): Report {
    const known = this.reports.get(outcome);
    if (known?.context?.name === name) return known;
    const report = reportOf(outcome, name);
    this.reports.set(outcome, report);
    return report;
  }
}

function layoutOf({ projects, packages, notices }: Discovery): string {
  return JSON.stringify([projects, [...packages], notices]);
}

function missingPackagesNotice(names: readonly string[]): Notice {
  const listed = names
    .slice(0, 3)
    .map((name) => `\`${name}\``)
    .join(', ');
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return {
    message: `Some packages are not in node_modules (${listed}${more}), so what they provide is unknown. Install them for a full check.`,
  };
}
