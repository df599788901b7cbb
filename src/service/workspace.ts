import type { AnalysisRequest, Preview, Report, WorkspaceFolder } from '../model/analyser';
import type { FileSystem, Host } from '../model/host';
import type { AnalyserKind } from './analysers';
import { mergeStatuses, type Status } from './analysis';
import { GuardedAnalyser } from './guarded-analyser';
import { Overlay } from './overlay';

/** The analysers of one folder, driven as one. Only one analysis or trial may be under way at a time. */
export class Workspace {
  request: AnalysisRequest = {};
  private readonly trial: Overlay;
  private readonly analysers: readonly GuardedAnalyser[];

  private shared?: Promise<void>;

  constructor(
    private readonly host: Host,
    folder: WorkspaceFolder,
    kinds: readonly AnalyserKind[],
  ) {
    this.trial = new Overlay(host.files, 'trial');
    this.analysers = kinds.map((kind) => new GuardedAnalyser(kind, { ...host, files: this.trial }, folder));
  }

  get files(): FileSystem {
    return this.trial;
  }

  fileChanged(path: string): void {
    for (const analyser of this.analysers) analyser.fileChanged(path);
  }

  async *analyse(overrides: AnalysisRequest = {}): AsyncGenerator<Report> {
    const request = { ...this.request, ...overrides };
    if (request.context === undefined) await (this.shared ??= this.shareWork());
    for (const analyser of this.analysers) {
      let isFound = false;
      for await (const report of analyser.analyse(request)) {
        isFound ||= request.context !== undefined && report.context?.name === request.context;
        yield report;
      }
      if (isFound) return;
    }
  }

  async preview(file: string): Promise<Preview | undefined> {
    for (const analyser of this.analysers) {
      const preview = await analyser.preview(this.request, file);
      if (preview) return preview;
    }
    return undefined;
  }

  async analyseAll(): Promise<Report[]> {
    const reports: Report[] = [];
    for await (const report of this.analyse()) reports.push(report);
    return reports;
  }

  /** The report of one context, without its parents'. */
  async analyseContext(context: string, overrides: AnalysisRequest = {}): Promise<Report | undefined> {
    for await (const report of this.analyse({ ...overrides, context })) {
      if (report.context?.name === context) return report;
    }
    return undefined;
  }

  /** The named contexts, or undefined if one is gone. With no name: the applications, and what belongs to no context. */
  async analyseSome(contexts: readonly string[]): Promise<Report[] | undefined> {
    const reports: Report[] = [];
    for (const context of contexts) {
      const report = await this.analyseContext(context);
      if (!report) return undefined;
      reports.push(report);
    }
    for (const analyser of contexts.length === 0 ? this.analysers : []) {
      let onlyTestsLeft = false;
      for await (const report of analyser.analyse(this.request)) {
        if (onlyTestsLeft && report.context?.kind === 'test') break;
        onlyTestsLeft ||= !report.context;
        reports.push(report);
      }
    }
    return reports;
  }

  status(): Status {
    const statuses = this.analysers.map((analyser) => analyser.status());
    return mergeStatuses(statuses, !this.analysers.some((analyser) => analyser.failed));
  }

  /** Runs `task` as if some files had other text. Undefined when that makes an analyser break down. */
  async tryOut<T>(
    edited: ReadonlyMap<string, { readonly text: string }>,
    task: () => Promise<T>,
  ): Promise<T | undefined> {
    const wasComplete = this.status().complete;
    for (const [path, { text }] of edited) this.setTrialText(path, text);
    try {
      const result = await task();
      return wasComplete && !this.status().complete ? undefined : result;
    } finally {
      for (const path of edited.keys()) this.setTrialText(path, undefined);
    }
  }

  /** Before the first analysis: an analyser that would have to wait for another's work does its own meanwhile. */
  private async shareWork(): Promise<void> {
    const [first, ...others] = this.analysers;
    if (!this.host.analyseAside || !(await first?.hasWork())) return;
    for (const other of others) if (await other.hasWork()) other.workAside();
  }

  private setTrialText(path: string, text: string | undefined): void {
    if (this.trial.set(path, text)) this.fileChanged(path);
  }
}
