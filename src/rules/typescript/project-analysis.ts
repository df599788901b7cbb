import type { Host } from '../../model/host';
import { readIfAny } from '../../typescript/files';
import { SIGNS } from '../../typescript/frameworks';
import type { Libraries } from '../../typescript/libraries';
import type { Discovery, ProjectFiles } from '../../typescript/workspace/discovery';
import type { ParsedFiles } from '../../typescript/workspace/parsed-files';
import { ProjectProgram } from '../../typescript/workspace/project-program';
import { ProgramAnalysis, type ProgramResult } from './program-analysis';

/** What the projects of a workspace share, made when the first of them needs the compiler. */
export interface Tools {
  readonly parsed: ParsedFiles;
  readonly libraries: Libraries;
  readonly packages: Discovery['packages'];
}

const NOTHING: ProgramResult = { outcomes: [], missingPackages: [], notices: [] };

/** One `tsconfig.json` and its files. It is compiled only if one of them can start a container. */
export class ProjectAnalysis {
  private readonly own: ReadonlySet<string>;
  private readonly analysis = new ProgramAnalysis((path) => this.own.has(path));
  private readonly mayStart = new Map<string, boolean>();
  private program?: ProjectProgram;

  constructor(
    private readonly files: Host['files'],
    private readonly project: ProjectFiles,
    private readonly tools: () => Tools,
  ) {
    this.own = new Set(project.sources);
  }

  get evaluations(): number {
    return this.analysis.evaluations;
  }

  fileChanged(path: string): void {
    this.mayStart.delete(path);
    if (this.analysis.hasRead(path)) this.analysis.checkResources();
  }

  result(): ProgramResult {
    if (!this.project.sources.some((path) => this.canStart(path))) return NOTHING;
    const { parsed, libraries, packages } = this.tools();
    this.program ??= new ProjectProgram(parsed, this.project, packages);
    const { options, notices } = this.program;
    const program = this.program.update();
    const { files } = this;
    const result = this.analysis.update({ ts: parsed.ts, program, options, libraries, files, keepsOldTrees: true });
    return { ...result, notices: [...notices, ...result.notices] };
  }

  /** A `main.ts` may hand its root module to a function of another project. */
  private canStart(path: string): boolean {
    let answer = this.mayStart.get(path);
    if (answer === undefined) {
      const text = readIfAny(this.files, path) ?? '';
      answer = path.endsWith('/main.ts') || Object.values(SIGNS).some(({ start }) => start.test(text));
      this.mayStart.set(path, answer);
    }
    return answer;
  }
}
