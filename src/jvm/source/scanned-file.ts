import { InputError, type FileStat, type FileSystem } from '../../model/host';
import { JAVA_LIMITS } from './limits';
import { sameMeaning } from './meaning';
import type { Grammar } from './syntax/grammar';
import { holdsHash, identifierHashes } from './syntax/identifiers';
import { outlineOf } from './syntax/outline';
import { readBody } from './syntax/read-body';
import { readDeclarations } from './syntax/read-declarations';
import { SourceText } from './syntax/source-text';
import { findStructure, type Structure } from './syntax/structure';
import { Extent, type BodySyntax, type FileOutline, type FileSyntax, type Range } from './syntax/syntax';
import { hashIdentifier, Tokens } from './syntax/tokens';

/** What is kept of one version of a file between runs. */
export interface FileRecord {
  readonly version: string;
  readonly outline: FileOutline;
  readonly identifiers: Int32Array;
  /** {@link Details} as JSON; empty if the file has not been parsed. */
  readonly details: Uint8Array;
}

interface Details {
  readonly syntax: FileSyntax;
  readonly extent: Extent;
  /** By the offset at which they start. */
  readonly bodies: Record<number, BodySyntax>;
}

export interface Reading {
  readonly files: FileSystem;
  readonly grammar: Grammar;
}

/** Such a file will be parsed anyway, which is cheaper while its tokens are at hand. */
const LIKELY_A_BEAN = /(Component|Service|Repository|Controller|Configuration)$/;

/** The methods of a file with one of these words will be asked for, and keeping them spares a second parse. */
const TELLS_OF_METHODS = ['Bean', 'PostConstruct', 'PreDestroy', 'Getter', 'Setter', 'Data'].map(hashIdentifier);

/** The only text that is kept: a file's bodies are mostly asked for one after the other. */
let lastRead: { readonly file: ScannedFile; readonly source: SourceText } | undefined;

/** One version of a Java file. It is scanned at once, and parsed only as far as it is asked about. */
export class ScannedFile {
  private details?: Details;
  private names?: readonly string[];
  private keys?: ReturnType<ScannedFile['classFiles']>;
  private hasDamagedClass = false;
  /** It knows more than the cache holds. */
  private hasGrown = false;
  /** Some of what it knows comes from another text than that of `record.version`. */
  private isMixed = false;

  constructor(
    readonly path: string,
    private record: FileRecord,
    private readonly reading: Reading,
    private readonly isSaved = true,
  ) {}

  /** Throws `InputError`. */
  static scan(path: string, stat: FileStat, reading: Reading): ScannedFile {
    if (stat.size > JAVA_LIMITS.fileBytes) {
      throw new InputError(path, `it is larger than ${JAVA_LIMITS.fileBytes / 2 ** 20} MB`);
    }
    const text = reading.files.readText(path);
    if (text.includes('\0\0')) throw new InputError(path, 'it is not text');
    return analyse(path, new SourceText(text), (analysed) => {
      const { source, tokens, structure } = analysed;
      const outline = outlineOf(source, tokens, structure);
      const record = { version: stat.version, outline, identifiers: identifierHashes(tokens), details: NOT_PARSED };
      const file = new ScannedFile(path, record, reading, !stat.unsaved);
      file.hasGrown = true;
      if (outline.types[0]?.annotations.some((name) => LIKELY_A_BEAN.test(name))) file.parse(analysed, Extent.state);
      return file;
    });
  }

  get version(): string {
    return this.record.version;
  }

  get outline(): FileOutline {
    return this.record.outline;
  }

  get isStorable(): boolean {
    return this.isSaved && !this.isMixed;
  }

  get hasNews(): boolean {
    return this.hasGrown && this.isStorable;
  }

  /** As far as it has been read. */
  get isDamaged(): boolean {
    return this.hasDamagedClass || this.outline.damaged === true;
  }

  /** In step with the outline's types. */
  classNames(): readonly string[] {
    const { packageName, types } = this.outline;
    return (this.names ??= types.map(({ name }) => (packageName === '' ? name : [packageName, name].join('.'))));
  }

  /** The same, each with the path of its class file as a key to sort by. */
  classFiles(): readonly { readonly name: string; readonly key: string }[] {
    return (this.keys ??= this.classNames().map((name) => ({ name, key: `${name.split('.').join('/')}.class` })));
  }

  mentions(hash: number): boolean {
    return holdsHash(this.record.identifiers, hash);
  }

  /** At least this much. Most classes are met only as supertypes or by name, and most methods never. */
  syntax(extent: Extent): FileSyntax {
    return this.loadDetails(extent).syntax;
  }

  /** Whether all that was parsed of this version means the same in a later one. False if nothing was. */
  declaresSameAs(later: ScannedFile): boolean {
    const { details, outline } = this;
    if (!details || this.isMixed || outline.packageName !== later.outline.packageName) return false;
    if (!sameMeaning(outline.types, later.outline.types)) return false;
    return sameMeaning(details.syntax, later.syntax(details.extent));
  }

  body(range: Range, isExpression: boolean): BodySyntax {
    const { bodies } = this.loadDetails(Extent.state);
    return (bodies[range[0]] ??= readBody(this.reading.grammar, this.source(), range, isExpression));
  }

  toRecord(): FileRecord {
    const { record, details } = this;
    const isEncoded = !details || (!this.hasGrown && record.details.length > 0);
    return isEncoded ? record : { ...record, details: ENCODER.encode(JSON.stringify(details)) };
  }

  /** For when the cache holds all that it knows. It lets go of the entry's bytes, which all files of a source set share. */
  settle(): void {
    const { details } = this.record;
    this.hasGrown = false;
    if (this.details ? details.length > 0 : details.length < details.buffer.byteLength)
      this.record = {
        ...this.record,
        details: this.details || details.length === 0 ? NOT_PARSED : new Uint8Array(details),
      };
  }

  private loadDetails(extent: Extent): Details {
    const { details: stored } = this.record;
    const known = this.details ?? (stored.length > 0 ? this.adopt(JSON.parse(DECODER.decode(stored))) : undefined);
    if (known && known.extent >= extent) return known;
    const end = extent === Extent.headers ? this.outline.headerEnd : undefined;
    const source = end === undefined ? this.source() : new SourceText(`${this.source().raw.slice(0, end)}}`);
    const read = end === undefined && extent === Extent.headers ? Extent.state : extent;
    return analyse(this.path, source, (analysed) => this.parse(analysed, read));
  }

  private parse({ source, tokens, structure }: Analysed, least: Extent): Details {
    const wantsMethods = least === Extent.state && TELLS_OF_METHODS.some((hash) => this.mentions(hash));
    const extent = wantsMethods ? Extent.whole : least;
    const file = { grammar: this.reading.grammar, source, tokens };
    const syntax = readDeclarations(file, structure, extent === Extent.whole);
    this.hasGrown = true;
    return this.adopt({ syntax, extent, bodies: this.details?.bodies ?? {} });
  }

  private adopt(details: Details): Details {
    this.hasDamagedClass = details.syntax.classes.some((type) => type.damaged);
    return (this.details = details);
  }

  private source(): SourceText {
    this.hasGrown = true;
    if (lastRead?.file !== this) lastRead = { file: this, source: new SourceText(this.readAgain()) };
    return lastRead.source;
  }

  /** If the text has changed meanwhile, the notice of that change is on its way and puts things right. */
  private readAgain(): string {
    const { files } = this.reading;
    try {
      this.isMixed ||= files.stat(this.path)?.version !== this.version;
      return files.readText(this.path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isMixed = true;
      return '';
    }
  }
}

const NOT_PARSED = new Uint8Array();
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

interface Analysed {
  readonly source: SourceText;
  readonly tokens: Tokens;
  readonly structure: Structure;
}

function analyse<Result>(path: string, source: SourceText, use: (analysed: Analysed) => Result): Result {
  const fileName = path.slice(path.lastIndexOf('/') + 1).replace(/\..*/, '');
  return Tokens.borrow(source.text, (tokens) => use({ source, tokens, structure: findStructure(tokens, fileName) }));
}
