import type { ModuleClasspath } from '../model/analyser';
import type { Context } from '../model/context';
import type { GraphData } from '../model/graph';
import type { Notice } from '../model/host';
import type { BeanName } from '../service/navigation/nearest-bean';

/** What Wirelens adds to the Language Server Protocol. A `folder` is the URI of a workspace folder. */
export interface Requests {
  /** Answers when the diagnostics are up to date; only with `allTests` does that include tests that are not open. */
  'wirelens/folderStatus': (params: { folder: string; allTests?: boolean }) => FolderStatus;
  /** One context in full, by default the largest application, and only the names of the others. */
  'wirelens/graph': (params: { folder: string; context?: string }) => GraphData;
  'wirelens/context': (params: { folder: string; context: string }) => Context | null;
  'wirelens/nearestBean': (params: {
    uri: string;
    position: { line: number; character: number };
  }) => (BeanName & { folder: string }) | null;
  /** Also publishes what it finds as diagnostics, which stay until they are cured. */
  'wirelens/checkAllProfiles': (params: { folder: string }) => ProfilesVerdict;
}

export type Params<M extends keyof Requests> = Parameters<Requests[M]>[0];
export type Result<M extends keyof Requests> = ReturnType<Requests[M]>;

export interface ProfilesVerdict {
  readonly runs: number;
  /** How many problems show only with other profiles than the current ones. */
  readonly problems: number;
}

/** A notification with a {@link FolderStatus}, sent after each analysis to a client that asks for it. */
export const STATUS = 'wirelens/status';

export interface FolderStatus {
  readonly folder: string;
  readonly contexts: readonly ContextSummary[];
  readonly profiles: readonly string[];
  readonly missingLibraries: readonly string[];
  readonly notices: readonly Notice[];
  readonly complete: boolean;
}

export interface ContextSummary extends Pick<Context, 'name' | 'framework' | 'kind' | 'profiles'> {
  /** The path of the file that starts it. */
  readonly file?: string;
}

/** The command of a CodeLens. Its arguments are a URI, a position and the locations to show. */
export const SHOW_LOCATIONS = 'wirelens.showLocations';

/** Given as `initializationOptions`, and under `wirelens` in `workspace/didChangeConfiguration`. */
export interface ClientSettings {
  readonly codeLens?: boolean;
  readonly advice?: boolean;
  readonly status?: boolean;
  /** The client also runs the tsserver plugin, which reports on open TypeScript files. */
  readonly typescriptPlugin?: boolean;
  /** By folder URI. */
  readonly folders?: Readonly<Record<string, FolderChoices>>;
}

export interface FolderChoices {
  readonly profiles?: readonly string[];
  /** By module folder. */
  readonly moduleClasspaths?: Readonly<Record<string, ModuleClasspath>>;
}
