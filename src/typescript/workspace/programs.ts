import type ts from 'typescript';
import { InputError, type FileSystem, type Notice } from '../../model/host';
import type { Compiler } from '../compiler';
import { folderOf, foldersAbove, isSourceFile, joinPath, readIfAny } from '../files';
import { packageNameOf, resolutionHost } from '../libraries';
import { parseSkeleton, wholeFile, type Skeleton } from '../parsing';
import type { ProjectFiles } from './discovery';

/** A source file above this size is generated data. It is left out, and what it exports is unknown. */
const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

/** Where the order of loading matters, every body is read for the imports that it uses, so none is worth putting off. */
const HAS_LOAD_ORDER = /from ['"](?:@nestjs\/|inversify)/;

/** The workspace's parsed files, shared by the programs of all its projects. */
export class ParsedFiles {
  readonly notices = new Map<string, Notice>();
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly unbound: Skeleton[] = [];

  constructor(
    readonly ts: Compiler,
    readonly files: FileSystem,
  ) {}

  get(path: string): ts.SourceFile | undefined {
    if (!this.parsed.has(path)) this.parsed.set(path, this.read(path));
    return this.parsed.get(path);
  }

  /** To be called once the binder has been over all files that were handed out. */
  attachBodies(): void {
    for (const skeleton of this.unbound.splice(0)) skeleton.attachBodies();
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
      const skeleton = (HAS_LOAD_ORDER.test(text) ? wholeFile : parseSkeleton)(this.ts, path, text);
      if (!skeleton) throw new InputError(path, 'it is nested too deeply to parse');
      this.unbound.push(skeleton);
      return skeleton.file;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notices.set(path, { file: path, message: `It is left out, because ${error.reason}.` });
      return undefined;
    }
  }
}

/**
 * The program of one project. It holds the workspace's own files and nothing else: no `lib` files, and no declarations
 * of packages, which would take most of the time and decide nothing about wiring.
 */
export class ProjectProgram {
  readonly options: ts.CompilerOptions;
  readonly notices: Notice[] = [];
  private readonly resolutions = new Map<string, ts.ResolvedModuleWithFailedLookupLocations>();
  private program?: ts.Program;

  constructor(
    private readonly parsed: ParsedFiles,
    private readonly project: ProjectFiles,
    private readonly packages: ReadonlyMap<string, string>,
    withoutConfig: ts.CompilerOptions = {},
  ) {
    this.options = project.config ? this.readOptions(project.config) : withoutConfig;
  }

  /** Reuses all that it can of the last program. */
  update(): ts.Program {
    const { ts } = this.parsed;
    const { baseUrl, paths, pathsBasePath, rootDirs, jsx, experimentalDecorators } = this.options;
    const options: ts.CompilerOptions = {
      ...{ baseUrl, paths, pathsBasePath, rootDirs, experimentalDecorators, jsx: jsx ?? ts.JsxEmit.Preserve },
      ...{ noLib: true, types: [], target: ts.ScriptTarget.Latest, module: ts.ModuleKind.ESNext },
      // The most forgiving resolution finds the same file as the project's own would.
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    this.program = ts.createProgram({
      rootNames: this.project.sources,
      options,
      host: this.compilerHost(options),
      oldProgram: this.program,
    });
    this.program.getTypeChecker();
    this.parsed.attachBodies();
    return this.program;
  }

  private readOptions(path: string): ts.CompilerOptions {
    const { ts, files } = this.parsed;
    const host = { ...resolutionHost(files), useCaseSensitiveFileNames: true, readDirectory: () => [] };
    const { config, error } = ts.parseConfigFileTextToJson(path, readIfAny(files, path) ?? '');
    const { options, errors } = ts.parseJsonConfigFileContent(config ?? {}, host, folderOf(path), undefined, path);
    // Of the rest, only a base that cannot be read matters: unknown options and an empty file list do not.
    const fault = error ?? errors.find(({ code }) => code === 5083 || code === 6053);
    const cause = fault && ts.flattenDiagnosticMessageText(fault.messageText, ' ').replace(/\.$/, '');
    if (cause)
      this.notices.push({
        file: path,
        message: `Not all of it could be read (${cause}), so some imports may not be followed.`,
      });
    return options;
  }

  private compilerHost(options: ts.CompilerOptions): ts.CompilerHost {
    const { parsed } = this;
    return {
      ...resolutionHost(parsed.files),
      getSourceFile: (path) => (isSourceFile(path) ? parsed.get(path) : undefined),
      getDefaultLibFileName: () => 'lib.d.ts',
      getCurrentDirectory: () => this.project.folder,
      getCanonicalFileName: (path) => path,
      getNewLine: () => '\n',
      useCaseSensitiveFileNames: () => true,
      writeFile: () => undefined,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => this.resolve(text, importer, options)),
      resolveTypeReferenceDirectiveReferences: (references) =>
        references.map(() => ({ resolvedTypeReferenceDirective: undefined })),
    };
  }

  private resolve(
    specifier: string,
    importer: string,
    options: ts.CompilerOptions,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const key = /^[.#]/.test(specifier) ? `${folderOf(importer)} ${specifier}` : specifier;
    let resolution = this.resolutions.get(key);
    if (!resolution) {
      const candidates = [specifier, ...this.sourcesOfPackage(specifier, importer)];
      resolution = {
        resolvedModule: candidates.map((each) => this.resolveToSource(each, importer, options)).find(Boolean),
      };
      this.resolutions.set(key, resolution);
    }
    return resolution;
  }

  private resolveToSource(
    specifier: string,
    importer: string,
    options: ts.CompilerOptions,
  ): ts.ResolvedModuleFull | undefined {
    const { ts, files } = this.parsed;
    // The compiler would try this file first, but only after much preparation.
    const plain = /^\.\.?\/(?:[\w.-]+\/)*[\w.-]*\w$/.test(specifier) && !/\.([cm]?[jt]sx?|json|d)$/.test(specifier);
    const sibling = plain ? `${joinPath(folderOf(importer), specifier)}.ts` : undefined;
    if (sibling && !sibling.includes('/node_modules/') && files.stat(sibling)?.isDirectory === false)
      return { resolvedFileName: sibling, extension: ts.Extension.Ts, isExternalLibraryImport: false };
    const host = resolutionHost(files);
    // An installed package is never the workspace's own, unless it is a link to one of its folders.
    if (/^[@\w]/.test(specifier) && this.installation(packageNameOf(specifier), importer) !== 'linked')
      host.directoryExists = (path) => !path.endsWith('/node_modules') && files.stat(path)?.isDirectory === true;
    const found = ts.resolveModuleName(specifier, importer, options, host).resolvedModule;
    const isOwn = found && isSourceFile(found.resolvedFileName) && !found.resolvedFileName.includes('/node_modules/');
    return isOwn ? { ...found, isExternalLibraryImport: false, packageId: undefined } : undefined;
  }

  /** A package of the workspace is read from its `src` folder, built or not, unless a published copy is installed in its place. */
  private sourcesOfPackage(specifier: string, importer: string): string[] {
    const name = packageNameOf(specifier);
    const folder = this.packages.get(name);
    if (folder === undefined || this.installation(name, importer) === 'published') return [];
    return [
      `${folder}/src${specifier.slice(name.length).replace(/^\/(dist|build|lib)(\/(main|cjs|esm))?(\/src)?(?=\/|$)/, '')}`,
    ];
  }

  private installation(name: string, importer: string): 'published' | 'linked' | undefined {
    const { files } = this.parsed;
    const installed = foldersAbove(importer)
      .map((each) => `${each}/node_modules/${name}`)
      .find((path) => files.stat(path));
    return installed === undefined
      ? undefined
      : files.realPath(installed).includes('/node_modules/')
        ? 'published'
        : 'linked';
  }
}
