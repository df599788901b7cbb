import type { DirectoryEntry, FileStat, FileSystem } from '../model/host';

/** What the disk has answered so far. Plain data, which may pass from one bundle to another. */
export interface DiskAnswers {
  readonly stats: Map<string, FileStat | undefined>;
  readonly lists: Map<string, readonly DirectoryEntry[]>;
}

/** For a run that takes the disk as it first finds it. The parts of a check ask the same questions several times. */
export function remembering(files: FileSystem, { stats, lists }: DiskAnswers): FileSystem {
  return {
    ...files,
    stat(path) {
      if (!stats.has(path)) stats.set(path, files.stat(path));
      return stats.get(path);
    },
    list(dir) {
      let entries = lists.get(dir);
      if (!entries) lists.set(dir, (entries = files.list(dir)));
      return entries;
    },
  };
}
