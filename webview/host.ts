import { SNAPSHOT_ELEMENT_ID, type Snapshot } from '../src/export/html';
import type { MessageFromView, MessageToView } from '../src/model/graph';
import type { Pose } from './drawing/camera';
import type { Point } from './layout/geometry';
import type { ViewState } from './state/view-state';

/** What the view runs in: an editor's webview, or an exported page. */
export interface ViewHost {
  /** An exported page's data. Such a page can neither open a file nor try other profiles. */
  readonly snapshot?: Snapshot;
  listen(receive: (message: MessageToView) => void): void;
  send(message: MessageFromView): void;
  load(): Session | undefined;
  store(session: Session): void;
}

/** All that it takes to come back as the user left it. */
export interface Session {
  readonly state: ViewState;
  readonly camera: Pose;
  readonly aspect: number;
  readonly positions: readonly (readonly [string, Point])[];
}

/** A stored session of another version is ignored. */
const SESSION_VERSION = 1;

interface Stored {
  readonly version: number;
  readonly session: Session;
}

interface EditorApi {
  postMessage(message: MessageFromView): void;
  getState(): Stored | undefined;
  setState(state: Stored): void;
}

declare const acquireVsCodeApi: (() => EditorApi) | undefined;

export function connect(): ViewHost {
  if (typeof acquireVsCodeApi === 'function') return editorHost(acquireVsCodeApi());
  return pageHost(JSON.parse(document.getElementById(SNAPSHOT_ELEMENT_ID)?.textContent ?? ''));
}

function editorHost(api: EditorApi): ViewHost {
  return {
    listen: (receive) => window.addEventListener('message', ({ data }: MessageEvent<MessageToView>) => receive(data)),
    send: (message) => api.postMessage(message),
    load: () => unwrap(api.getState()),
    store: (session) => api.setState({ version: SESSION_VERSION, session }),
  };
}

/** The tab's history entry outlives a reload, and unlike storage it is not shared with other exported pages. */
function pageHost(snapshot: Snapshot): ViewHost {
  return {
    snapshot,
    listen: (receive) => receive({ type: 'graph', data: snapshot.data }),
    send: (message) => {
      if (message.type === 'save') download(message);
    },
    load: () => unwrap(history.state),
    store: (session) => history.replaceState({ version: SESSION_VERSION, session }, ''),
  };
}

function unwrap(stored: Stored | undefined | null): Session | undefined {
  return stored?.version === SESSION_VERSION ? stored.session : undefined;
}

function download({ fileName, encoding, content }: MessageFromView & { type: 'save' }): void {
  const bytes = encoding === 'utf8' ? content : Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes]));
  link.download = fileName;
  link.click();
  URL.revokeObjectURL(link.href);
}
