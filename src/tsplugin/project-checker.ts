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
import { placeOf } from './diagnostics';
import { FixTrials } from './fix-trials';

/** tsserver watches neither templates nor `wirelens.json`, so they are looked at again after this long. */
const RECHECK_MILLISECONDS = 2000;

/** Asking tsserver about cancellation is a system call, so only one step in this many does. */
const STEPS_PER_CANCELLATION_CHECK = 1000;

/** Analyses the program that tsserver keeps for one project. */
export class ProjectChecker {
  private readonly analysis = new ProgramAnalysis((path) => !this.config.isExcluded(path));
  private config: Config;
  private libraries?: { readonly value: Libraries; readonly declarationFiles: number };
  private trials?: FixTrials;
  private checkedAt = Date.now();

  constructor(
    private readonly ts: Compiler,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    this.config = this.readSettings();
  }

  /** As the user should see them: with the configured severities, less the silenced ones. */
  problemsIn(program: ts.Program, fileName: string): Problem[] {
    const path = program.getSourceFile(fileName)?.fileName;
    if (path === undefined) return [];
    if (Date.now() - this.checkedAt > RECHECK_MILLISECONDS) {
      this.config = this.readSettings();
      this.analysis.checkResources();
      this.checkedAt = Date.now();
    }
    const { ts } = this;
    const input = {
      ts,
      program,
      options: program.getCompilerOptions(),
      libraries: this.librariesFor(program),
      files: nodeFileSystem,
    };
    const result = this.analysis.update({ ...input, checkCancellation: this.cancellationCheck() }, [path]);
    const problems = mergeProblems(reportsOf(result)).filter(({ location }) => location.file === path);
    return new ProblemFilter(filesOf(program)).apply(problems, this.config);
  }

  /** The fixes that cure the problems in a range when they are tried on the model. */
  fixesAt(program: ts.Program, fileName: string, range: { start: number; end: number }, codes: readonly Code[]): Fix[] {
    const problems = this.problemsIn(program, fileName).filter(({ code, location }) => {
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
