import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

/** A progress indicator that appears only if the work lasts. Its methods never wait for the client. */
export class DelayedProgress {
  private reporter?: Promise<WorkDoneProgressServerReporter | undefined>;
  private readonly timer: NodeJS.Timeout;

  constructor(connection: Connection, delayMs: number, onCancel?: () => void) {
    this.timer = setTimeout(() => {
      this.reporter = connection.window.createWorkDoneProgress().then(
        (reporter) => {
          reporter.begin('Wirelens', 0, 'reading the workspace', onCancel !== undefined);
          if (onCancel) reporter.token.onCancellationRequested(onCancel);
          return reporter;
        },
        () => undefined,
      );
    }, delayMs);
  }

  report(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    void this.reporter?.then((reporter) => reporter?.report(percentage, `${done} of ${total} contexts`));
  }

  end(): void {
    clearTimeout(this.timer);
    void this.reporter?.then((reporter) => reporter?.done());
  }
}
