import type { FileSystem, Host } from '../model/host';
import type { Problem } from '../model/problem';
import { observe, stillHold, type Observations, type ObservedHost } from '../node/observed-host';
import { remembering } from '../node/remembering-files';

interface Stored {
  readonly observations: Observations;
  readonly problems: readonly Problem[];
}

/** A folder's problems from one opening to the next, so that they show at once if no file has changed in between. */
export class StoredProblems {
  private readonly observed: ObservedHost;
  private readonly changed = new Set<string>();
  private readonly disk: Host;
  /** The first analysis asks nearly all the questions of `recall` again. */
  private firstAnswers?: FileSystem;

  constructor(
    host: Host,
    private readonly root: string,
  ) {
    const { files } = host;
    this.firstAnswers = remembering(files, { stats: new Map(), lists: new Map() });
    const stat: FileSystem['stat'] = (path) => (this.firstAnswers ?? files).stat(path);
    const list: FileSystem['list'] = (dir) => (this.firstAnswers ?? files).list(dir);
    this.disk = { ...host, files: { ...files, stat, list } };
    this.observed = observe(this.disk);
  }

  /** The analysis must read through this. */
  get host(): Host {
    return this.observed.host;
  }

  fileChanged(path: string): void {
    this.changed.add(path);
    this.forgetAnswers();
  }

  /** From here on every question goes to the disk. */
  forgetAnswers(): void {
    this.firstAnswers = undefined;
  }

  /** They have no fixes. */
  recall(settings: string): readonly Problem[] | undefined {
    const bytes = this.disk.cache.read(this.keyOf(settings));
    const stored: Stored | undefined = bytes && JSON.parse(new TextDecoder().decode(bytes));
    return stored && stillHold(stored.observations, this.disk) ? stored.problems : undefined;
  }

  /** `problems` must be those of the files as saved, with every change taken in. */
  keep(settings: string, problems: readonly Problem[]): void {
    this.observed.renew(this.changed);
    this.changed.clear();
    const stored: Stored = { observations: this.observed.observations(), problems };
    this.disk.cache.write(this.keyOf(settings), Buffer.from(JSON.stringify(stored)));
  }

  private keyOf(settings: string): string {
    return JSON.stringify(['problems', this.root, this.disk.home, settings]);
  }
}
