import type { Connection } from 'vscode-languageserver';
import type { Fix, Problem } from '../model/problem';
import { problemKey, type Analysis } from '../service/analysis';
import type { LanguageService, Progress, RunOptions, Settings } from '../service/language-service';
import { IdleWork } from './idle-work';
import { DelayedProgress } from './progress';
import type { ProfilesVerdict } from './protocol';

export interface FolderListener {
  problemsChanged(): void;
  analysed(folder: Folder, analysis: Analysis): void;
}

/** Long enough to gather the files of one refactoring, too short to feel. */
const DEBOUNCE_MS = 10;
const PROGRESS_AFTER_MS = 700;
const PARTIAL_RESULTS_EVERY_MS = 250;

/**
 * One workspace folder: decides when its language service analyses, and holds the problems to show. Applications and
 * open tests are analysed at once; the other tests, and other profiles, in the next pause.
 */
export class Folder {
  private current: readonly Problem[] = [];
  private inOtherProfiles: readonly Problem[] = [];
  private settings = '{}';
  private outdated = true;
  private announced?: Analysis;
  private timer?: NodeJS.Timeout;
  private running?: { readonly controller: AbortController; readonly done: Promise<void> };
  private verifiedFixes = new Map<string, readonly Fix[]>();
  private readonly idle = new IdleWork((signal) => this.analyseTheRest(signal));

  constructor(
    readonly uri: string,
    readonly service: LanguageService,
    private readonly connection: Connection,
    private readonly listener: FolderListener,
  ) {}

  get problems(): readonly Problem[] {
    return [...this.current, ...without(this.inOtherProfiles, this.current)];
  }

  configure(settings: Settings): void {
    if (JSON.stringify(settings) === this.settings) return;
    this.settings = JSON.stringify(settings);
    this.service.configure(settings);
    this.changed();
  }

  /** Call after telling the service of a change. An analysis that is under way takes the change in by itself. */
  changed(): void {
    this.outdated = true;
    this.verifiedFixes = new Map();
    this.idle.cancel();
    this.timer ??= setTimeout(() => void this.catchUp(), DEBOUNCE_MS);
  }

  /** Puts a question to the service, after the diagnostics have caught up and ahead of all idle work. */
  ask<T>(signal: AbortSignal, question: (options: RunOptions) => Promise<T>): Promise<T> {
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
    this.listener.problemsChanged();
    return { runs: runs.length, problems: this.inOtherProfiles.length };
  }

  /** Analyses and publishes, with progress that the user can cancel if there is an `onCancel`. */
  async analyse(options: RunOptions, onCancel?: () => void): Promise<Analysis> {
    const indicator = new DelayedProgress(this.connection, this.announced ? PROGRESS_AFTER_MS : 0, onCancel);
    try {
      const analysis = await this.service.analyse({ ...options, onProgress: this.partialResults(indicator) });
      this.show(analysis.problems);
      if (analysis !== this.announced) this.listener.analysed(this, analysis);
      this.announced = analysis;
      return analysis;
    } finally {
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

  /** The first context holds the open file, so its problems go out at once. */
  private partialResults(indicator: DelayedProgress): (progress: Progress) => void {
    let shownAt = 0;
    return ({ done, total, problems }) => {
      if (done > 1 && performance.now() - shownAt < PARTIAL_RESULTS_EVERY_MS) return;
      this.show(problems());
      indicator.report(done, total);
      shownAt = performance.now();
    };
  }

  private show(problems: readonly Problem[]): void {
    this.current = problems;
    this.listener.problemsChanged();
  }

  private report(error: unknown, signal: AbortSignal): void {
    if (!signal.aborted) this.connection.console.error(`${this.service.root}: ${String(error)}`);
  }
}

function without(problems: readonly Problem[], others: readonly Problem[]): readonly Problem[] {
  if (problems.length === 0) return problems;
  const keys = new Set(others.map(problemKey));
  return problems.filter((problem) => !keys.has(problemKey(problem)));
}
