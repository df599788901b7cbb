import type ts from 'typescript';
import type { FileSystem } from '../model/host';
import type { Code, Fix, Problem } from '../model/problem';
import { nodeFileSystem } from '../node/file-system';
import { ProgramAnalysis, reportsOf } from '../rules/typescript/program-analysis';
import { mergeProblems } from '../service/analysis';
import { configPath, readConfig, type Config } from '../service/config/config';
import { ProblemFilter } from '../service/problem-filter';
import type { Compiler } from '../typescript/compiler';
import { foldersAbove } from '../typescript/files';
import { Libraries } from '../typescript/libraries';
import { sourcesOf } from '../typescript/program';
import type { ProgramInput } from '../typescript/sources';
import { placeOf } from './diagnostics';
import { FixTrials } from './fix-trials';
import { LastProblems } from './last-problems';

/** tsserver watches neither templates nor `wirelens.json`, so they are looked at again after this long. */
const RECHECK_MILLISECONDS = 2000;

/** How long a project must go without an edit before the editor is made to ask again. */
const IDLE_MILLISECONDS = 50;

/** Asking tsserver about cancellation is a system call, so only one step in this many does. */
const STEPS_PER_CANCELLATION_CHECK = 1000;

/** Analyses the program that tsserver keeps for one project. */
export class ProjectChecker {
  private readonly analysis = new ProgramAnalysis((path) => !this.config.isExcluded(path));
  private config: Config;
  private libraries?: { readonly value: Libraries; readonly declarationFiles: number };
  private trials?: FixTrials;
  private checkedAt = Date.now();
  private last?: LastProblems;
  /** For each program, the files that have been answered from {@link last}. */
  private readonly answeredEarly = new WeakMap<ts.Program, Set<string>>();
  private refresh?: NodeJS.Timeout;

  constructor(
    private readonly ts: Compiler,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    this.config = this.readSettings();
  }

  /**
   * As the user should see them: with the configured severities, less the silenced ones. After an edit that may change
   * wiring, the first answer is the last result, so that TypeScript's own diagnostics do not wait. The editor is then
   * made to ask again, and that request evaluates. Work in a timer could not be cancelled by the next keystroke.
   */
  problemsIn(program: ts.Program, fileName: string): Problem[] {
    const path = program.getSourceFile(fileName)?.fileName;
    if (path === undefined) return [];
    const { last } = this;
    const input = this.inputFor(program);
    const answered = this.answeredEarly.get(program) ?? new Set();
    if (!last || answered.has(path) || this.analysis.follow(input)) return this.provenProblems(program, path, input);
    this.answeredEarly.set(program, answered.add(path));
    this.refreshWhenIdle();
    return this.shown(last.movedTo(program, path), program);
  }

  /** The fixes that cure the problems in a range when they are tried on the model. */
  fixesAt(program: ts.Program, fileName: string, range: { start: number; end: number }, codes: readonly Code[]): Fix[] {
    const path = program.getSourceFile(fileName)?.fileName;
    if (path === undefined) return [];
    const problems = this.provenProblems(program, path, this.inputFor(program)).filter(({ code, location }) => {
      const place = placeOf(program, location);
      return (
        codes.includes(code) &&
        place !== undefined &&
        place.start <= range.end &&
        range.start <= place.start + place.length
      );
    });
    if (problems.length === 0) return [];
    if (this.trials?.program !== program)
      this.trials = new FixTrials(this.ts, program, filesOf(program), this.librariesFor(program));
    const { trials } = this;
    return problems.flatMap((problem) => trials.verifiedFixes(problem, this.cancellationCheck()));
  }

  dispose(): void {
    clearTimeout(this.refresh);
  }

  private provenProblems(program: ts.Program, path: string, input: ProgramInput): Problem[] {
    const all = mergeProblems(reportsOf(this.analysis.update(input, [path])));
    this.last = new LastProblems(program, all);
    return this.shown(
      all.filter(({ location }) => location.file === path),
      program,
    );
  }

  private shown(problems: readonly Problem[], program: ts.Program): Problem[] {
    return new ProblemFilter(filesOf(program)).apply(problems, this.config);
  }

  private refreshWhenIdle(): void {
    const { project } = this.info;
    const version = project.getProjectVersion();
    clearTimeout(this.refresh);
    this.refresh = setTimeout(
      () => (project.getProjectVersion() === version ? project.refreshDiagnostics() : this.refreshWhenIdle()),
      IDLE_MILLISECONDS,
    );
  }

  private inputFor(program: ts.Program): ProgramInput {
    if (Date.now() - this.checkedAt > RECHECK_MILLISECONDS) {
      this.config = this.readSettings();
      this.analysis.checkResources();
      this.checkedAt = Date.now();
    }
    return {
      ts: this.ts,
      program: sourcesOf(this.ts, program),
      options: program.getCompilerOptions(),
      libraries: this.librariesFor(program),
      files: nodeFileSystem,
      checkCancellation: this.cancellationCheck(),
    };
  }

  private readSettings(): Config {
    const folder = this.info.project.getCurrentDirectory();
    const root = foldersAbove(`${folder}/`).find((each) => nodeFileSystem.stat(configPath(each)));
    return readConfig(nodeFileSystem, root ?? folder);
  }

  /** Installing or removing a package changes the declaration files of the program. */
  private librariesFor(program: ts.Program): Libraries {
    const declarationFiles = program.getSourceFiles().filter(({ isDeclarationFile }) => isDeclarationFile).length;
    if (this.libraries?.declarationFiles !== declarationFiles)
      this.libraries = { value: new Libraries(this.ts, nodeFileSystem), declarationFiles };
    return this.libraries.value;
  }

  private cancellationCheck(): () => void {
    const token = this.info.languageServiceHost.getCancellationToken?.();
    let steps = 0;
    return () => {
      if (steps++ % STEPS_PER_CANCELLATION_CHECK === 0 && token?.isCancellationRequested())
        throw new this.ts.OperationCanceledException();
    };
  }
}

/** The disk, with the editor's text for the files of the program. */
function filesOf(program: ts.Program): FileSystem {
  return { ...nodeFileSystem, readText: (path) => program.getSourceFile(path)?.text ?? nodeFileSystem.readText(path) };
}
