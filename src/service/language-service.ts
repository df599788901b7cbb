import type { AnalysisRequest, Report } from '../model/analyser';
import type { GraphData } from '../model/graph';
import type { FileSystem, Host, Notice } from '../model/host';
import type { Fix, Problem, TextEdit } from '../model/problem';
import { ANALYSERS, type AnalyserKind } from './analysers';
import { contextsOf, mergeProblems, propertiesOf, type Analysis } from './analysis';
import { configPath, readConfig, unknownContexts, type Config, type Severities } from './config/config';
import { editFiles } from './fixes/text-edits';
import { verifyFixes } from './fixes/verify';
import { Overlay, readTextIfAny } from './overlay';
import { ProblemFilter } from './problem-filter';
import { checkAllProfiles, type ProfileCheck } from './profiles/check';
import { suppressionAction } from './suppression/action';
import { Workspace } from './workspace';

/** What the user chose on the command line or in the editor. It wins over `wirelens.json`. */
export interface Settings extends Pick<
  AnalysisRequest,
  'context' | 'profiles' | 'properties' | 'classpath' | 'moduleClasspaths'
> {
  readonly severities?: Severities;
}

export interface RunOptions {
  /** Aborting rejects the promise with the signal's reason. Work done so far is kept for the next call. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** Contexts finished, and contexts known so far. */
  readonly done: number;
  readonly total: number;
  /** The context just finished. */
  readonly context?: string;
  /** The problems so far, with those of the last analysis for the contexts still to come. */
  problems(): readonly Problem[];
}

interface Result {
  readonly reports: readonly Report[];
  readonly analysis: Analysis;
}

/**
 * One workspace folder: documents in; problems, fixes and graphs out. Paths are absolute with forward slashes.
 * Changes are only noted. Questions wait their turn, and each is answered from the text as it is by then.
 */
export class LanguageService {
  private readonly documents: Overlay;
  private readonly openFiles = new Set<string>();
  private readonly changedFiles = new Set<string>();
  private readonly told = new Set<string>();
  private readonly filter: ProblemFilter;
  private config: Config;
  private workspace: Workspace;
  private settings: Settings = {};
  private last?: Result;
  private stale = true;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Host,
    readonly root: string,
    private readonly analysers: readonly AnalyserKind[] = ANALYSERS,
  ) {
    this.documents = new Overlay(host.files, 'document');
    this.filter = new ProblemFilter(this.documents);
    this.config = readConfig(this.documents, root);
    this.workspace = this.openWorkspace();
  }

  /** The disk, with open documents laid over it. */
  get files(): FileSystem {
    return this.documents;
  }

  /** A document was opened or edited. */
  setDocument(path: string, text: string): void {
    this.openFiles.delete(path);
    this.openFiles.add(path);
    if (this.documents.set(path, text.replace(/^\ufeff/, ''))) this.fileChanged(path);
  }

  closeDocument(path: string): void {
    this.openFiles.delete(path);
    if (this.documents.set(path, undefined)) this.fileChanged(path);
  }

  /** A file or folder was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    this.changedFiles.add(path);
    this.stale = true;
  }

  /** Replaces all earlier settings. */
  configure(settings: Settings): void {
    this.settings = settings;
    this.stale = true;
  }

  /** Returns the same object for as long as nothing has changed. Starts over if something changes meanwhile. */
  analyse(options: RunOptions = {}): Promise<Analysis> {
    return this.inTurn(async () => (await this.refresh(options)).analysis);
  }

  async graph(options: RunOptions = {}): Promise<GraphData> {
    const { contexts, problems, status } = await this.analyse(options);
    return {
      contexts,
      problems: problems.map((problem) => ({ ...problem, fixes: undefined })),
      profiles: status.profiles,
      chosenProfiles: this.settings.profiles,
      root: this.root,
    };
  }

  /**
   * The fixes that cure each problem when tried on the model, best first. A problem has no entry if it is gone, or
   * if worse ones used up the budget for trials.
   */
  fixes(problems: readonly Problem[], options: RunOptions = {}): Promise<ReadonlyMap<Problem, readonly Fix[]>> {
    return this.experiment(options, ({ reports }) =>
      verifyFixes(this.workspace, reports, problems, () => pause(options.signal)),
    );
  }

  /** Lets `read` see the analysis as some edits would leave it. Undefined when they make an analyser break down. */
  tryEdits<T>(
    edits: readonly TextEdit[],
    read: (analysis: Analysis) => T,
    options: RunOptions = {},
  ): Promise<T | undefined> {
    return this.experiment(options, () =>
      this.workspace.tryOut(editFiles(this.documents, edits), async () =>
        read(this.toAnalysis(await this.workspace.analyseAll())),
      ),
    );
  }

  /** The edit that silences a finding, where its file can hold one. */
  suppression(problem: Pick<Problem, 'code' | 'location'>): Fix | undefined {
    const text = readTextIfAny(this.documents, problem.location.file);
    return text === undefined ? undefined : suppressionAction(problem, text);
  }

  /** Evaluates every application under each profile that the workspace names. */
  checkAllProfiles(options: RunOptions = {}): Promise<ProfileCheck> {
    return this.experiment(options, ({ analysis }) => {
      const applications = analysis.contexts.filter(({ kind }) => kind === 'application').length;
      let done = 0;
      return checkAllProfiles(analysis, this.config.profileCombinations, async (context, profiles) => {
        await pause(options.signal);
        const report = await this.workspace.analyseContext(context, { profiles });
        if (!report) throw new Error(`${context} could not be evaluated with the profiles ${profiles.join()}.`);
        const total = Math.max(++done, applications * analysis.status.profiles.length);
        options.onProgress?.({ done, total, context, problems: () => analysis.problems });
        return { active: report.context?.profiles ?? profiles, problems: this.present([report]) };
      });
    });
  }

  /** The notices of the last analysis that no earlier call has returned. */
  takeNotices(): Notice[] {
    return (this.last?.analysis.status.notices ?? []).filter(({ file, message }) => {
      const key = `${file} ${message}`;
      return !this.told.has(key) && this.told.add(key);
    });
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Runs a task that leaves the analysers with other text or settings than the user's. */
  private experiment<T>(options: RunOptions, task: (current: Result) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      const current = await this.refresh(options);
      try {
        return await task(current);
      } finally {
        this.stale = true;
      }
    });
  }

  private async refresh(options: RunOptions): Promise<Result> {
    while (this.stale || !this.last) {
      options.signal?.throwIfAborted();
      this.applyChanges();
      try {
        const reports = await this.collectReports(options);
        if (!this.stale) this.last = { reports, analysis: this.toAnalysis(reports) };
      } catch (error) {
        this.stale = true;
        throw error;
      }
    }
    return this.last;
  }

  private applyChanges(): void {
    for (const path of this.changedFiles) {
      if (path === configPath(this.root) || path === this.root) this.reloadConfig();
      this.workspace.fileChanged(path);
      this.filter.fileChanged(path);
    }
    this.changedFiles.clear();
    const { context, profiles, properties, classpath, moduleClasspaths } = this.settings;
    const chosen = { context, profiles, properties, classpath, moduleClasspaths };
    this.workspace.request = { ...this.config.request, ...chosen, openFiles: [...this.openFiles].reverse() };
    this.stale = false;
  }

  private reloadConfig(): void {
    const { exclude } = this.config;
    this.config = readConfig(this.documents, this.root);
    if (this.config.exclude.join('\n') !== exclude.join('\n')) this.workspace = this.openWorkspace();
  }

  private openWorkspace(): Workspace {
    const folder = { root: this.root, isExcluded: this.config.isExcluded };
    return new Workspace({ ...this.host, files: this.documents }, folder, this.analysers);
  }

  /** Stops early when something changes. */
  private async collectReports({ signal, onProgress }: RunOptions): Promise<Report[]> {
    const reports: Report[] = [];
    for await (const report of this.workspace.analyse()) {
      reports.push(report);
      if (report.context) onProgress?.(this.progress(reports, report.context.name));
      await pause(signal);
      if (this.stale) break;
    }
    return reports;
  }

  private progress(reports: readonly Report[], context: string): Progress {
    const done = new Set(reports.flatMap((report) => report.context?.name ?? []));
    const pending = (this.last?.reports ?? []).filter((report) => !report.context || !done.has(report.context.name));
    const soFar = [...reports, ...pending];
    const total = Math.max(done.size, this.workspace.status().contexts);
    return { done: done.size, total, context, problems: () => this.present(soFar) };
  }

  private toAnalysis(reports: readonly Report[]): Analysis {
    const contexts = contextsOf(reports);
    const status = this.workspace.status();
    const seesAll = status.complete && this.settings.context === undefined;
    const names = contexts.map((context) => context.name);
    const configProblems = [...this.config.problems, ...(seesAll ? unknownContexts(this.config, names) : [])];
    const problems = this.present([...reports, { problems: configProblems }]);
    return { contexts, problems, properties: propertiesOf(reports), status };
  }

  private present(reports: readonly Report[]): Problem[] {
    const severities = { ...this.config.severities, ...this.settings.severities };
    return this.filter.apply(mergeProblems(reports), { ...this.config, severities });
  }
}

/** Lets the event loop deliver edits and cancellations. */
async function pause(signal: AbortSignal | undefined): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  signal?.throwIfAborted();
}
