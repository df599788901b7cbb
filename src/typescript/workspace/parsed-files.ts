import type ts from 'typescript';
import { InputError, type FileSystem, type Notice } from '../../model/host';
import type { Compiler } from '../compiler';
import { parse } from '../parsing/parse';
import { parseLazily } from '../parsing/parse-lazily';

/** A source file above this size is generated data. It is left out, and what it exports is unknown. */
const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

/** Where the order of loading matters, every body is read for the imports that it uses, so none is worth putting off. */
const HAS_LOAD_ORDER = /from ['"](?:@nestjs\/|inversify)/;

/** The workspace's parsed files, shared by the programs of all its projects. */
export class ParsedFiles {
  readonly notices = new Map<string, Notice>();
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();

  constructor(
    readonly ts: Compiler,
    readonly files: FileSystem,
  ) {}

  get(path: string): ts.SourceFile | undefined {
    if (!this.parsed.has(path)) this.parsed.set(path, this.read(path));
    return this.parsed.get(path);
  }

  /** `path` may be a folder. */
  forget(path: string): void {
    const gone = this.parsed.has(path) ? [path] : [...this.parsed.keys()].filter((each) => each.startsWith(`${path}/`));
    for (const each of gone) for (const map of [this.parsed, this.notices]) map.delete(each);
  }

  private read(path: string): ts.SourceFile | undefined {
    try {
      if ((this.files.stat(path)?.size ?? 0) > MAX_SOURCE_BYTES) throw new InputError(path, 'it is larger than 8 MB');
      const text = this.files.readText(path);
      const file = (HAS_LOAD_ORDER.test(text) ? parse : parseLazily)(this.ts, path, text);
      if (!file) throw new InputError(path, 'it is nested too deeply to parse');
      return file;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notices.set(path, { file: path, message: `It is left out, because ${error.reason}.` });
      return undefined;
    }
  }
}
