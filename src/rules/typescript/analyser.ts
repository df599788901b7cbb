import type { Analyser, WorkspaceFolder } from '../../model/analyser';
import type { Host } from '../../model/host';

/** The analyser of NestJS, Angular and InversifyJS. It reports nothing yet. */
export const createTypeScriptAnalyser: (host: Host, folder: WorkspaceFolder) => Promise<Analyser> = () =>
  Promise.resolve({
    fileChanged: () => undefined,
    analyse: () => [],
    status: () => ({ sourceFiles: 0, contexts: 0, evaluations: 0, profiles: [], missingLibraries: [], notices: [] }),
  });
