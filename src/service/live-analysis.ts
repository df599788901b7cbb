import type { AnalysisRequest, Preview, Report } from '../model/analyser';
import type { Host } from '../model/host';
import type { Problem } from '../model/problem';
import type { AnalyserKind } from './analysers';
import { contextsOf, mergeProblems, problemKey, propertiesOf, type Analysis } from './analysis';
import { configPath, readConfig, unknownContexts, type Config, type Severities } from './config/config';
import { ProblemFilter } from './problem-filter';
import { Workspace } from './workspace';

/** What the user chose on the command line or in the editor. It wins over `wirelens.json`. */
export interface Settings extends Pick<
  AnalysisRequest,
  'context' | 'profiles' | 'properties' | 'classpath' | 'moduleClasspaths' | 'maxTestWork' | 'noticeSyntaxErrors'
> {
  readonly severities?: Severities;
}

export interface RunOptions {
  /** Aborting rejects the promise with the signal's reason. Work done so far is kept for the next call. */
  readonly signal?: AbortSignal;
  /** The analysis waits for it, so that what it sends out is not held up by the next context. */
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  /** Hears first of one edited or newly opened file, where part of its problems can be told at once. The analysis waits for it. */
  readonly onPreview?: (preview: Preview) => void | Promise<void>;
  /** Test contexts that hold no open file are not evaluated, and keep what the last analysis said of them. */
  readonly quick?: boolean;
}

export interface Progress {
  /** Contexts finished, and contexts known so far. */
  readonly done: number;
  readonly total: number;
  /** The context just finished. */
  readonly context?: string;
  /** It is an application, and its report is not the one that the last analysis had. */
  readonly isNews?: boolean;
  /** The problems so far, with those of the last analysis for the contexts still to come. */
  problems(): readonly Problem[];
}

export interface Result {
  /** Those that were made from the current text. */
  readonly reports: readonly Report[];
  /** Older ones, of the test contexts that a quick analysis skipped. */
  readonly kept: readonly Report[];
  readonly quick: boolean;
  readonly analysis: Analysis;
}

/** Keeps a folder's analysis in step with its files, its `wirelens.json` and the user's settings. */
export class LiveAnalysis {
  config: Config;
  workspace: Workspace;
  settings: Settings = {};
  last?: Result;
  /** The one last edited comes last. */
  readonly openFiles = new Set<string>();
  private readonly changedFiles = new Set<string>();
  private readonly filter: ProblemFilter;
  private stale = true;

  constructor(
    private readonly host: Host,
    private readonly root: string,
    private readonly analysers: readonly AnalyserKind[],
  ) {
    this.filter = new ProblemFilter(host.files);
    this.config = readConfig(host.files, root);
    this.workspace = this.openWorkspace();
  }

  fileChanged(path: string): void {
    this.changedFiles.add(path);
    this.invalidate();
  }

  invalidate(): void {
    this.stale = true;
  }

  /** Only one call may be under way. It starts over if something changes meanwhile. */
  async refresh(options: RunOptions): Promise<Result> {
    const quick = options.quick ?? false;
    while (this.stale || !this.last || (this.last.quick && !quick)) {
      options.signal?.throwIfAborted();
      const wasStale = this.stale;
      const file = this.fileToPreview();
      this.applyChanges();
      try {
        if (file !== undefined) await this.preview(file, options);
        if (this.stale) continue;
        const reports = await this.collectReports(options);
        if (!this.stale) this.last = this.toResult(reports, quick);
      } catch (error) {
        this.stale ||= wasStale;
        throw error;
      }
    }
    return this.last;
  }

  toAnalysis(reports: readonly Report[], quick: boolean): Analysis {
    const contexts = contextsOf(reports);
    const status = this.workspace.status();
    const seesAll = status.complete && !quick && !status.skippedTests && this.settings.context === undefined;
    const names = contexts.map((context) => context.name);
    const configProblems = [...this.config.problems, ...(seesAll ? unknownContexts(this.config, names) : [])];
    const problems = this.present([...reports, { problems: configProblems }]);
    return { contexts, problems, properties: propertiesOf(reports), status };
  }

  present(reports: readonly Report[]): Problem[] {
    const severities = { ...this.config.severities, ...this.settings.severities };
    return this.filter.apply(mergeProblems(reports), { ...this.config, severities });
  }

  private applyChanges(): void {
    for (const path of this.changedFiles) {
      if (path === configPath(this.root) || path === this.root) this.reloadConfig();
      this.workspace.fileChanged(path);
      this.filter.fileChanged(path);
    }
    this.changedFiles.clear();
    this.workspace.request = { ...this.config.request, ...this.settings, openFiles: [...this.openFiles].reverse() };
    this.stale = false;
  }

  private reloadConfig(): void {
    const { exclude } = this.config;
    this.config = readConfig(this.host.files, this.root);
    if (this.config.exclude.join('\n') !== exclude.join('\n')) this.workspace = this.openWorkspace();
  }

  private openWorkspace(): Workspace {
    return new Workspace(this.host, { root: this.root, isExcluded: this.config.isExcluded }, this.analysers);
  }

  /** The one file that has changed, or before the first result the one that was opened last. */
  private fileToPreview(): string | undefined {
    if (!this.last) return [...this.openFiles].at(-1);
    return this.changedFiles.size === 1 ? [...this.changedFiles][0] : undefined;
  }

  private async preview(file: string, { onPreview }: RunOptions): Promise<void> {
    const preview = onPreview && (await this.workspace.preview(file));
    if (preview && !this.stale) await onPreview({ ...preview, problems: this.present([preview]) });
  }

  /** Stops early when something changes. */
  private async collectReports({ signal, onProgress, quick }: RunOptions): Promise<Report[]> {
    const reports: Report[] = [];
    for await (const report of this.workspace.analyse({ onlyOpenTests: quick })) {
      reports.push(report);
      if (report.context) await onProgress?.(this.progress([...reports], report));
      await pause(signal);
      if (this.stale) break;
    }
    return reports;
  }

  private progress(reports: readonly Report[], latest: Report): Progress {
    const done = reports.filter((report) => report.context).length;
    const total = Math.max(done, this.workspace.status().contexts);
    const isNews = latest.context?.kind === 'application' && !this.last?.reports.includes(latest);
    return {
      done,
      total,
      context: latest.context?.name,
      isNews,
      problems: () => this.present([...reports, ...this.notSuperseded(reports)]),
    };
  }

  private toResult(reports: readonly Report[], quick: boolean): Result {
    const kept = quick ? this.notSuperseded(reports).filter(({ context }) => context?.kind === 'test') : [];
    return { reports, kept, quick, analysis: this.toAnalysis([...reports, ...kept], quick) };
  }

  /**
   * The last reports of the contexts that `fresh` lacks. A problem that they shared with one of its contexts is
   * left to that one, so that a mended fault goes at once.
   */
  private notSuperseded(fresh: readonly Report[]): Report[] {
    const names = new Set(fresh.flatMap(({ context }) => context?.name ?? []));
    const isSuperseded = ({ context }: Report): boolean => context !== undefined && names.has(context.name);
    const old = this.last ? [...this.last.reports, ...this.last.kept] : [];
    const spokenFor = new Set(old.filter(isSuperseded).flatMap(({ problems }) => problems.map(problemKey)));
    return old
      .filter((report) => !isSuperseded(report))
      .map((report) => ({ ...report, problems: report.problems.filter((each) => !spokenFor.has(problemKey(each))) }));
  }
}

/** Lets the event loop deliver edits and cancellations. */
export async function pause(signal: AbortSignal | undefined): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  signal?.throwIfAborted();
}
