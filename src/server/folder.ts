import type { Connection } from 'vscode-languageserver';
import type { Fix, Problem } from '../model/problem';
import { problemKey, type Analysis } from '../service/analysis';
import type { LanguageService, Progress, Settings } from '../service/language-service';
import { OtherProfiles } from './other-profiles';
import { DelayedProgress } from './progress';

export interface FolderListener {
  problemsChanged(): void;
  analysed(folder: Folder, analysis: Analysis): void;
}

/** Long enough to gather the files of one refactoring, too short to feel. */
const DEBOUNCE_MS = 10;
const PROGRESS_AFTER_MS = 700;
const PARTIAL_RESULTS_EVERY_MS = 250;

/** One workspace folder: decides when its language service analyses, and holds the problems to show. */
export class Folder {
  readonly otherProfiles: OtherProfiles;
  private current: readonly Problem[] = [];
  private settings = '{}';
  private outdated = true;
  private announced?: Analysis;
  private timer?: NodeJS.Timeout;
  private running?: { readonly controller: AbortController; readonly done: Promise<void> };
  private verifiedFixes = new Map<string, readonly Fix[]>();

  constructor(
    readonly uri: string,
    readonly service: LanguageService,
    private readonly connection: Connection,
    private readonly listener: FolderListener,
  ) {
    this.otherProfiles = new OtherProfiles(service, () => listener.problemsChanged());
  }

  get problems(): readonly Problem[] {
    return [...this.current, ...this.otherProfiles.problemsBeyond(this.current)];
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
    this.otherProfiles.interrupt();
    this.timer ??= setTimeout(() => void this.catchUp(), DEBOUNCE_MS);
  }

  /** Use it before the next `await`: its locations move with the text. */
  async analysis(signal: AbortSignal): Promise<Analysis> {
    await this.catchUp();
    return this.service.analyse({ signal });
  }

  /** Editors ask again at every move of the cursor, so the answers are kept until something changes. */
  async fixes(problems: readonly Problem[], signal: AbortSignal): Promise<Map<Problem, readonly Fix[]>> {
    const known = this.verifiedFixes;
    const untried = problems.filter((problem) => !known.has(problemKey(problem)));
    if (untried.length > 0) {
      const verified = await this.service.fixes(untried, { signal });
      for (const [problem, fixes] of verified) known.set(problemKey(problem), fixes);
    }
    return new Map(problems.map((problem) => [problem, known.get(problemKey(problem)) ?? []]));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.running?.controller.abort();
    this.otherProfiles.interrupt();
  }

  private async catchUp(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.outdated && !this.running) {
      const controller = new AbortController();
      this.running = { controller, done: this.run(controller) };
    }
    await this.running?.done;
  }

  /** After a cancellation the folder stays outdated, and the next change or question resumes the work. */
  private async run(controller: AbortController): Promise<void> {
    const { signal } = controller;
    const indicator = new DelayedProgress(this.connection, this.announced ? PROGRESS_AFTER_MS : 0, () =>
      controller.abort(),
    );
    try {
      const analysis = await this.service.analyse({ signal, onProgress: this.partialResults(indicator) });
      this.outdated = false;
      this.show(analysis.problems);
      if (analysis !== this.announced) this.listener.analysed(this, analysis);
      this.announced = analysis;
      this.otherProfiles.recheckSoon();
    } catch (error) {
      if (!signal.aborted) this.connection.console.error(`${this.service.root}: ${String(error)}`);
    } finally {
      this.running = undefined;
      indicator.end();
    }
  }

  /** The first context holds the open file, so its problems go out at once. */
  private partialResults(indicator: DelayedProgress): (progress: Progress) => void {
    let shownAt = 0;
    return ({ done, total, problems }) => {
      if (done === total || (done > 1 && performance.now() - shownAt < PARTIAL_RESULTS_EVERY_MS)) return;
      this.show(problems());
      indicator.report(done, total);
      shownAt = performance.now();
    };
  }

  private show(problems: readonly Problem[]): void {
    this.current = problems;
    this.listener.problemsChanged();
  }
}
