import type { GraphData } from '../model/graph';
import type { FileSystem, Host, Notice } from '../model/host';
import type { Fix, Problem, TextEdit } from '../model/problem';
import { ANALYSERS, type AnalyserKind } from './analysers';
import type { Analysis } from './analysis';
import { editFiles } from './fixes/text-edits';
import { verifyFixes } from './fixes/verify';
import { LiveAnalysis, pause, type Result, type RunOptions, type Settings } from './live-analysis';
import { Overlay, readTextIfAny } from './overlay';
import { checkAllProfiles, type ProfileCheck } from './profiles/check';
import { suppressionAction } from './suppression/action';

export type { Progress, RunOptions, Settings } from './live-analysis';

/**
 * One workspace folder: documents in; problems, fixes and graphs out. Paths are absolute with forward slashes.
 * Changes are only noted. Questions wait their turn, and each is answered from the text as it is by then.
 */
export class LanguageService {
  /** How many changes to files and their text it has been told of. */
  changes = 0;
  private readonly documents: Overlay;
  private readonly live: LiveAnalysis;
  private readonly told = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    host: Host,
    readonly root: string,
    analysers: readonly AnalyserKind[] = ANALYSERS,
  ) {
    this.documents = new Overlay(host.files, 'document');
    this.live = new LiveAnalysis({ ...host, files: this.documents }, root, analysers);
  }

  /** The disk, with open documents laid over it. */
  get files(): FileSystem {
    return this.documents;
  }

  get hasUnsavedText(): boolean {
    return this.documents.hasUnsavedText;
  }

  /** A document was opened or edited. */
  setDocument(path: string, text: string): void {
    const wasOpen = this.live.openFiles.delete(path);
    this.live.openFiles.add(path);
    // It may belong to a test context that was skipped, and it comes first in an analysis that has just begun.
    if (!wasOpen && (this.live.last?.quick ?? true)) this.live.invalidate();
    if (this.documents.set(path, text.replace(/^\ufeff/, ''))) this.fileChanged(path);
  }

  closeDocument(path: string): void {
    this.live.openFiles.delete(path);
    if (this.documents.set(path, undefined)) this.fileChanged(path);
  }

  /** A file or folder was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    this.changes++;
    this.live.fileChanged(path);
  }

  /** Those of the settings, or else those that `wirelens.json` chooses for every application. */
  chosenProfiles(): readonly string[] {
    return this.live.settings.profiles ?? this.live.config.request.defaults?.profiles ?? [];
  }

  /** Replaces all earlier settings. */
  configure(settings: Settings): void {
    this.live.settings = settings;
    this.live.invalidate();
  }

  /** Returns the same object for as long as nothing has changed. Starts over if something changes meanwhile. */
  analyse(options: RunOptions = {}): Promise<Analysis> {
    return this.inTurn(async () => (await this.live.refresh(options)).analysis);
  }

  async graph(options: RunOptions = {}): Promise<GraphData> {
    const { contexts, problems, status } = await this.analyse(options);
    return {
      contexts,
      problems: problems.map((problem) => ({ ...problem, fixes: undefined })),
      profiles: status.profiles,
      chosenProfiles: this.live.settings.profiles,
      root: this.root,
    };
  }

  /**
   * The fixes that cure each problem when tried on the model, best first. A problem has no entry if it is gone, or
   * if worse ones used up the budget for trials.
   */
  fixes(problems: readonly Problem[], options: RunOptions = {}): Promise<ReadonlyMap<Problem, readonly Fix[]>> {
    return this.experiment(options, ({ reports }) =>
      verifyFixes(this.live.workspace, reports, problems, () => pause(options.signal)),
    );
  }

  /** Lets `read` see the analysis as some edits would leave it. Undefined when they make an analyser break down. */
  tryEdits<T>(
    edits: readonly TextEdit[],
    read: (analysis: Analysis) => T,
    options: RunOptions = {},
  ): Promise<T | undefined> {
    return this.experiment(options, () =>
      this.live.workspace.tryOut(editFiles(this.documents, edits), async () =>
        read(this.live.toAnalysis(await this.live.workspace.analyseAll(), false)),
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
      return checkAllProfiles(analysis, this.live.config.profileCombinations, async (context, profiles) => {
        await pause(options.signal);
        const report = await this.live.workspace.analyseContext(context, { profiles });
        if (!report?.context)
          throw new Error(`${context} could not be evaluated with the profiles ${profiles.join()}.`);
        const total = Math.max(++done, applications * analysis.status.profiles.length);
        await options.onProgress?.({ done, total, context, problems: () => analysis.problems });
        return { context: report.context, problems: this.live.present([report]) };
      });
    });
  }

  /** The notices of the last analysis that no earlier call has returned. */
  takeNotices(): Notice[] {
    return (this.live.last?.analysis.status.notices ?? []).filter(({ file, message }) => {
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
      const current = await this.live.refresh(options);
      try {
        return await task(current);
      } finally {
        this.live.invalidate();
      }
    });
  }
}
