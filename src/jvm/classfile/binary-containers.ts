import { InputError, type Host, type Notify } from '../../model/host';
import { AnswerStore } from './answer-store';
import type { Archive } from './archive';
import { BinaryContainer } from './binary-container';
import { openClassFolder } from './class-folder';
import { openJar } from './jar';
import { RecentClassFiles } from './recent-class-files';

interface Opened {
  readonly version: string | undefined;
  readonly container: BinaryContainer;
  readonly store: AnswerStore;
}

/** The jars and class folders of a workspace, shared by all its class paths. */
export class BinaryContainers {
  private readonly opened = new Map<string, Opened>();
  private readonly recent = new RecentClassFiles();

  constructor(
    private readonly host: Host,
    private readonly notify: Notify,
  ) {}

  /** The same container until the file changes. One that cannot be read is empty, and costs a notice. */
  open(path: string): BinaryContainer {
    const { files, cache } = this.host;
    const stat = files.stat(path);
    const folder = stat?.isDirectory ? openClassFolder(files, path) : undefined;
    const version = folder?.version ?? stat?.version;
    const known = this.opened.get(path);
    if (known && known.version === version) return known.container;

    const isCacheable = stat && !stat.isDirectory && !stat.unsaved;
    const store = new AnswerStore(isCacheable ? { cache, path, version: stat.version } : undefined);
    const open = (): Archive => {
      if (!stat) throw new InputError(path, 'it does not exist');
      return folder ?? openJar(files, path, stat.size);
    };
    const container = new BinaryContainer(path, open, store, this.recent, this.notify);
    this.opened.set(path, { version, container, store });
    return container;
  }

  /** Writes what has been newly read to the cache. */
  flush(): void {
    for (const { store } of this.opened.values()) store.flush();
    this.recent.clear();
  }
}
