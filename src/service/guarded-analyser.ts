import type { Analyser, AnalyserStatus, AnalysisRequest, Preview, Report, WorkspaceFolder } from '../model/analyser';
import type { Host, Notice } from '../model/host';
import type { AnalyserKind } from './analysers';

const NOTHING: AnalyserStatus = {
  sourceFiles: 0,
  contexts: 0,
  evaluations: 0,
  profiles: [],
  missingLibraries: [],
  notices: [],
};

/** Makes an analyser on first use. If it throws, that costs a notice, and the next analysis starts with a new one. */
export class GuardedAnalyser {
  private analyser?: Analyser;
  private lastStatus = NOTHING;
  private failure?: Notice;
  private aside?: Promise<void>;

  constructor(
    private readonly kind: AnalyserKind,
    private readonly host: Host,
    private readonly folder: WorkspaceFolder,
  ) {}

  get failed(): boolean {
    return this.failure !== undefined;
  }

  fileChanged(path: string): void {
    try {
      this.analyser?.fileChanged(path);
    } catch {
      this.analyser = undefined;
    }
  }

  async preview(request: AnalysisRequest, file: string): Promise<Preview | undefined> {
    try {
      return (await this.created()).preview?.(request, file);
    } catch {
      this.analyser = undefined;
      return undefined;
    }
  }

  /** A failure is left for `analyse` to meet again and report. */
  async hasWork(): Promise<boolean> {
    try {
      return (await this.created()).hasWork?.() ?? false;
    } catch {
      this.analyser = undefined;
      return false;
    }
  }

  /** Starts the work in another process. The next analysis waits for that, and finds the result in the cache. */
  workAside(): void {
    this.aside = this.host.analyseAside?.(this.kind.name, this.folder.root);
  }

  async *analyse(request: AnalysisRequest): AsyncGenerator<Report> {
    this.failure = undefined;
    try {
      await this.waitForAside();
      const analyser = await this.created();
      for (const report of analyser.analyse(request)) {
        this.lastStatus = analyser.status();
        yield report;
      }
      this.lastStatus = analyser.status();
    } catch (error) {
      this.analyser = undefined;
      this.failure = { message: `The ${this.kind.name} analysis stopped early: ${this.describe(error)}` };
    }
  }

  status(): AnalyserStatus {
    const status = this.lastStatus;
    return this.failure ? { ...status, notices: [...status.notices, this.failure] } : status;
  }

  /** The wait is a good time to write what the analysers before this one have read. */
  private async waitForAside(): Promise<void> {
    if (this.aside) this.host.cache.settle?.();
    await this.aside;
    this.aside = undefined;
  }

  private async created(): Promise<Analyser> {
    return (this.analyser ??= await this.kind.create(this.host, this.folder));
  }

  private describe(error: unknown): string {
    if (!(error instanceof Error)) return String(error);
    return (this.host.variable('WIRELENS_DEBUG') && error.stack) || error.message;
  }
}
