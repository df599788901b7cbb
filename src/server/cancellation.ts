import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';

/** A signal whose reason, thrown from a request handler, tells the client that the request was cancelled. */
export function toSignal(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled'));
  if (token.isCancellationRequested) abort();
  else token.onCancellationRequested(abort);
  return controller.signal;
}
