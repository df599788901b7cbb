import type { Cache } from '../../model/host';

const LAST_LINE = 'end';

/**
 * What has been asked about one jar, kept between runs so that the same questions never open it again.
 * The cache entry has a line for each question, and an answer is parsed only when it is asked for.
 */
export class AnswerStore {
  private readonly answers = new Map<string, unknown>();
  private stored?: Map<string, string>;
  private readonly unsaved = new Set<string>();

  /** Without `place`, answers last only as long as the store. */
  constructor(private readonly place?: { readonly cache: Cache; readonly path: string; readonly version: string }) {}

  /** `work` gives JSON, with null for "none". Nothing is kept when it throws. */
  answer<T>(question: string, work: () => T): T {
    // The cast holds because each question is always asked with the same kind of work.
    const known = this.recall(question) as T | undefined;
    if (known !== undefined) return known;
    const answer = work();
    this.answers.set(question, answer);
    if (!/[\t\n]/.test(question)) this.unsaved.add(question);
    return answer;
  }

  /** Keeps an answer out of the cache, so that the next run meets the same fault and reports it too. */
  doNotSave(question: string): void {
    this.unsaved.delete(question);
  }

  flush(): void {
    if (!this.place || this.unsaved.size === 0) return;
    // Read again, for what another process may have added.
    const stored = this.load();
    for (const question of this.unsaved) stored.set(question, JSON.stringify(this.answers.get(question)));
    this.unsaved.clear();
    let text = this.firstLine();
    stored.forEach((answer, question) => (text += `\n${question}\t${answer}`));
    this.place.cache.write(this.key(), Buffer.from(`${text}\n${LAST_LINE}`));
  }

  private recall(question: string): unknown {
    const known = this.answers.get(question);
    if (known !== undefined) return known;
    const text = (this.stored ??= this.load()).get(question);
    if (text === undefined) return undefined;
    try {
      const answer: unknown = JSON.parse(text);
      this.answers.set(question, answer);
      return answer;
    } catch {
      return undefined;
    }
  }

  private load(): Map<string, string> {
    const stored = new Map<string, string>();
    const bytes = this.place?.cache.read(this.key());
    const lines = bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString().split('\n') : [];
    if (lines.shift() !== this.firstLine() || lines.pop() !== LAST_LINE) return stored;
    for (const line of lines) {
      const tab = line.indexOf('\t');
      stored.set(line.slice(0, tab), line.slice(tab + 1));
    }
    return stored;
  }

  private key(): string {
    return `jar:${this.place?.path}`;
  }

  private firstLine(): string {
    return this.place?.version ?? '';
  }
}
