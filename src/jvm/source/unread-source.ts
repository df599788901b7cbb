import { InputError, type FileSystem, type Notify } from '../../model/host';
import type { UnreadSource } from '../class-path';

export const OTHER_LANGUAGE = /\.(?:kt|groovy|scala)$/;

/** A Kotlin, Groovy or Scala file, of which only the words are known. */
export function otherLanguageSource(files: FileSystem, file: string): UnreadSource {
  let words: ReadonlySet<string> | 'unreadable' | undefined;
  return {
    file,
    mentions(identifier) {
      words ??= readWords(files, file);
      return words === 'unreadable' || words.has(identifier);
    },
  };
}

/** Tells the user of the first such file only. */
export function otherLanguageNotifier(notify: Notify): (file: string) => void {
  let hasTold = false;
  return (file) => {
    const message = 'Kotlin, Groovy and Scala sources are not read, so the beans that they may define are unknown.';
    if (!hasTold) notify({ message, file });
    hasTold = true;
  };
}

export function unreadableSource(file: string): UnreadSource {
  return { file, mentions: () => true };
}

function readWords(files: FileSystem, file: string): ReadonlySet<string> | 'unreadable' {
  try {
    return new Set(files.readText(file).match(/[\p{L}\p{N}_]+/gu));
  } catch (error) {
    if (error instanceof InputError) return 'unreadable';
    throw error;
  }
}
