import type { AnalysisRequest, Report, WorkspaceFolder } from '../model/analyser';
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

  constructor(host: Host, folder: WorkspaceFolder, kinds: readonly AnalyserKind[]) {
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
    for (const analyser of this.analysers) yield* analyser.analyse({ ...this.request, ...overrides });
  }

  /** The report of one context under other profiles, without its parents'. */
  async analyseContext(context: string, profiles: readonly string[]): Promise<Report[]> {
    for await (const report of this.analyse({ context, profiles })) {
      if (report.context?.name === context) return [report];
    }
    return [];
  }

  status(): Status {
    const statuses = this.analysers.map((analyser) => analyser.status());
    return mergeStatuses(statuses, !this.analysers.some((analyser) => analyser.failed));
  }

  /**
   * Analyses some contexts (all, when none is named) as if files had other text, and lets `read` take what it needs
   * before the text is put back. Undefined when an analyser broke down or a context is gone.
   */
  async tryOut<T>(
    edited: ReadonlyMap<string, { readonly text: string }>,
    contexts: readonly string[],
    read: (reports: readonly Report[]) => T,
  ): Promise<T | undefined> {
    const wasComplete = this.status().complete;
    for (const [path, { text }] of edited) this.setTrialText(path, text);
    try {
      const reports: Report[] = [];
      for (const context of contexts.length > 0 ? contexts : [this.request.context]) {
        for await (const report of this.analyse({ context })) reports.push(report);
        if (wasComplete && !this.status().complete) return undefined;
      }
      const allThere = contexts.every((name) => reports.some((report) => report.context?.name === name));
      return allThere ? read(reports) : undefined;
    } finally {
      for (const path of edited.keys()) this.setTrialText(path, undefined);
    }
  }

  private setTrialText(path: string, text: string | undefined): void {
    if (this.trial.set(path, text)) this.fileChanged(path);
  }
}
