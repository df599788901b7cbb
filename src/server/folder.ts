import type { Connection } from 'vscode-languageserver';
import type { Fix, Problem } from '../model/problem';
import { problemKey, type Analysis } from '../service/analysis';
import type { LanguageService, RunOptions, Settings } from '../service/language-service';
import { IdleWork } from './idle-work';
import { DelayedProgress } from './progress';
import type { ProfilesVerdict } from './protocol';
import type { StoredProblems } from './stored-problems';

export interface FolderListener {
  /** Resolves when the diagnostics have gone out. */
  problemsChanged(): Promise<void>;
  analysed(folder: Folder, analysis: Analysis): void;
}

/** Long enough to gather the files of one refactoring, too short to feel. */
const DEBOUNCE_MS = 5;
/** After a preview the next key may be on its way, and an evaluation that has begun would hold it up. */
const REST_AFTER_PREVIEW_MS = 30;
const PROGRESS_AFTER_MS = 700;
const PARTIAL_RESULTS_EVERY_MS = 250;

/**
 * One workspace folder: decides when its language service analyses, and holds the problems to show. Applications and
 * open tests are analysed at once; the other tests, and other profiles, in the next pause.
 */
export class Folder {
  private current: readonly Problem[] = [];
  private inOtherProfiles: readonly Problem[] = [];
  /** From the last time that it was open. They stand in until they are found again or something changes. */
  private recalled: readonly Problem[] = [];
  private sent: Promise<void> = Promise.resolve();
  private settings = '{}';
  private outdated = true;
  private announced?: Analysis;
  private timer?: NodeJS.Timeout;
  private endRest?: () => void;
  private running?: { readonly controller: AbortController; readonly done: Promise<void> };
  private verifiedFixes = new Map<string, readonly Fix[]>();
  private readonly idle = new IdleWork((signal) => this.analyseTheRest(signal));

  constructor(
    readonly uri: string,
    readonly service: LanguageService,
    private readonly stored: StoredProblems,
    private readonly connection: Connection,
    private readonly listener: FolderListener,
  ) {}

  get problems(): readonly Problem[] {
    return including(this.current, [...this.inOtherProfiles, ...this.stillRecalled()]);
  }

  /** Shows the stored problems if they still hold, and starts the first analysis. */
  start(): void {
    this.recalled = this.stored.recall(this.settings) ?? [];
    if (this.problems.length > 0) this.sent = this.listener.problemsChanged();
    this.changed();
  }

  fileChanged(path: string): void {
    this.stored.fileChanged(path);
    this.service.fileChanged(path);
  }

  configure(settings: Settings): void {
    if (JSON.stringify(settings) === this.settings) return;
    this.settings = JSON.stringify(settings);
    this.recalled = [];
    this.service.configure(settings);
    this.changed();
  }

  /** Call after telling the service of a change. An analysis that is under way takes the change in by itself. */
  changed(): void {
    this.outdated = true;
    this.verifiedFixes = new Map();
    this.idle.cancel();
    this.endRest?.();
    this.timer ??= setTimeout(() => void this.catchUp(), DEBOUNCE_MS);
  }

  /** Puts a question to the service, after the diagnostics have caught up and ahead of all idle work. */
  ask<T>(signal: AbortSignal, question: (options: RunOptions) => Promise<T>): Promise<T> {
    this.endRest?.();
    return this.idle.interruptFor(async () => {
      await this.catchUp();
      return question({ signal, quick: true });
    });
  }

  /** Use it before the next `await`: its locations move with the text. */
  analysis(signal: AbortSignal): Promise<Analysis> {
    return this.ask(signal, (options) => this.service.analyse(options));
  }

  /** Editors ask again at every move of the cursor, so the answers are kept until something changes. */
  async fixes(problems: readonly Problem[], signal: AbortSignal): Promise<Map<Problem, readonly Fix[]>> {
    const known = this.verifiedFixes;
    const untried = problems.filter((problem) => !known.has(problemKey(problem)));
    if (untried.length > 0) {
      const verified = await this.ask(signal, (options) => this.service.fixes(untried, options));
      for (const [problem, fixes] of verified) known.set(problemKey(problem), fixes);
    }
    return new Map(problems.map((problem) => [problem, known.get(problemKey(problem)) ?? []]));
  }

  /** While any of its findings is left, the check is repeated after each change. */
  async checkAllProfiles(options: RunOptions): Promise<ProfilesVerdict> {
    const { problems, runs } = await this.service.checkAllProfiles(options);
    this.inOtherProfiles = without(problems, this.current);
    void this.listener.problemsChanged();
    return { runs: runs.length, problems: this.inOtherProfiles.length };
  }

  /** Analyses and publishes, with progress that the user can cancel if there is an `onCancel`. */
  async analyse(options: RunOptions, onCancel?: () => void): Promise<Analysis> {
    const indicator = new DelayedProgress(this.connection, this.announced ? PROGRESS_AFTER_MS : 0, onCancel);
    try {
      const analysis = await this.service.analyse({ ...options, ...this.partialResults(indicator) });
      if (!options.quick) this.recalled = [];
      this.show(analysis.problems);
      if (analysis.status.complete) this.stored.host.cache.defer?.(this.keepProblems);
      if (analysis !== this.announced) this.listener.analysed(this, analysis);
      this.announced = analysis;
      return analysis;
    } finally {
      this.stored.forgetAnswers();
      indicator.end();
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.running?.controller.abort();
    this.idle.cancel();
  }

  private async catchUp(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.outdated && !this.running) {
      const controller = new AbortController();
      this.running = { controller, done: this.analyseAtOnce(controller) };
    }
    await this.running?.done;
  }

  /** After a cancellation the folder stays outdated, and the next change or question resumes the work. */
  private async analyseAtOnce(controller: AbortController): Promise<void> {
    const { signal } = controller;
    try {
      await this.sent;
      await this.analyse({ signal, quick: true }, () => controller.abort());
      this.outdated = false;
      this.idle.request();
    } catch (error) {
      this.report(error, signal);
    } finally {
      this.running = undefined;
    }
  }

  private async analyseTheRest(signal: AbortSignal): Promise<void> {
    try {
      await this.analyse({ signal }, () => this.idle.cancel());
      if (this.inOtherProfiles.length > 0) await this.checkAllProfiles({ signal });
    } catch (error) {
      this.report(error, signal);
    }
  }

  /** The first news of an edit goes out at once: a preview, or else each application that it has changed. */
  private partialResults(indicator: DelayedProgress): Pick<RunOptions, 'onPreview' | 'onProgress'> {
    let shownAt = performance.now();
    let previewed: readonly Problem[] | undefined;
    return {
      onPreview: async ({ problems, replaces }) => {
        const rested = new Promise<void>((resolve) => setTimeout((this.endRest = resolve), REST_AFTER_PREVIEW_MS));
        this.show([...this.current.filter((problem) => !replaces(problem)), ...problems]);
        previewed = problems;
        await Promise.all([this.sent, rested]);
      },
      onProgress: async ({ done, total, isNews, problems }) => {
        if (!isNews && performance.now() - shownAt < PARTIAL_RESULTS_EVERY_MS) return;
        // What is left of the last analysis would undo the preview.
        if (!previewed) this.show(problems());
        else if (!this.announced) this.show(including(problems(), previewed));
        indicator.report(done, total);
        await this.sent;
        shownAt = performance.now();
      },
    };
  }

  private stillRecalled(): readonly Problem[] {
    return this.service.changes === 0 ? this.recalled : [];
  }

  private show(problems: readonly Problem[]): void {
    this.current = problems;
    this.sent = this.listener.problemsChanged();
  }

  private readonly keepProblems = (): void => {
    const { announced, outdated, service } = this;
    // While the recalled ones are still shown, what is stored says more than has been found so far.
    if (!announced?.status.complete || outdated || this.stillRecalled().length > 0 || service.hasUnsavedText) return;
    this.stored.keep(this.settings, announced.problems);
  };

  private report(error: unknown, signal: AbortSignal): void {
    if (!signal.aborted) this.connection.console.error(`${this.service.root}: ${String(error)}`);
  }
}

function including(problems: readonly Problem[], others: readonly Problem[]): readonly Problem[] {
  return [...problems, ...without(others, problems)];
}

function without(problems: readonly Problem[], others: readonly Problem[]): readonly Problem[] {
  if (problems.length === 0) return problems;
  const keys = new Set(others.map(problemKey));
  return problems.filter((problem) => !keys.has(problemKey(problem)));
}
