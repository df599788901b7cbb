import { ErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';
import { excerptFor } from '../export/excerpt';
import { nearestBean } from '../service/navigation/nearest-bean';
import { toSignal } from './cancellation';
import { toCursor, toPath } from './conversion';
import type { Folder } from './folder';
import type { Params, Requests, Result } from './protocol';
import { folderStatus, type Session } from './session';

/** Answers the requests of `protocol.ts`. Parts of the model are copied, as they are written out only later. */
export function serveRequests(connection: Connection, session: Session): void {
  function serve<M extends keyof Requests>(
    method: M,
    answer: (params: Params<M>, signal: AbortSignal) => Promise<Result<M>>,
  ): void {
    connection.onRequest(method, (params: Params<M>, token) => answer(params, toSignal(token)));
  }

  function folderAt(uri: string): Folder {
    const folder = session.folderOf(toPath(uri) ?? '');
    if (!folder) throw new ResponseError(ErrorCodes.InvalidParams, `${uri} is not a workspace folder.`);
    return folder;
  }

  serve('wirelens/folderStatus', async (params, signal) => {
    const folder = folderAt(params.folder);
    const analysis = params.allTests ? folder.ask(signal, () => folder.analyse({ signal })) : folder.analysis(signal);
    return folderStatus(folder, await analysis);
  });

  serve('wirelens/graph', async (params, signal) => {
    const folder = folderAt(params.folder);
    const graph = await folder.ask(signal, (options) => folder.service.graph(options));
    return structuredClone(excerptFor(graph, params.context));
  });

  serve('wirelens/context', async ({ folder, context }, signal) => {
    const { contexts } = await folderAt(folder).analysis(signal);
    return structuredClone(contexts.find(({ name }) => name === context)) ?? null;
  });

  serve('wirelens/nearestBean', async ({ uri, position }, signal) => {
    const cursor = toCursor(uri, position);
    const folder = cursor && session.folderOf(cursor.file);
    const found = folder && nearestBean(await folder.analysis(signal), cursor);
    return found ? { ...found, folder: folder.uri } : null;
  });

  serve('wirelens/checkAllProfiles', (params, signal) => {
    const folder = folderAt(params.folder);
    return folder.ask(signal, (options) => folder.checkAllProfiles(options));
  });
}
