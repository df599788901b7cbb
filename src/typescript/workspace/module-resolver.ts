import type ts from 'typescript';
import type { FileSystem } from '../../model/host';
import type { Compiler } from '../compiler';
import { folderOf, foldersAbove, isSourceFile, joinPath } from '../files';
import { packageNameOf, resolutionHost } from '../libraries';

/** Finds the source files behind one project's imports, and remembers the answers. */
export class ModuleResolver {
  private readonly resolution: ts.CompilerOptions;
  /** Paths by the importer's folder, where that matters, and the specifier. */
  private readonly resolved = new Map<string, Map<string, string | undefined>>();

  /** `packages` are the workspace's own, with their folders. */
  constructor(
    private readonly ts: Compiler,
    private readonly files: FileSystem,
    private readonly packages: ReadonlyMap<string, string>,
    { baseUrl, paths, pathsBasePath, rootDirs, jsx = ts.JsxEmit.Preserve }: ts.CompilerOptions,
  ) {
    // The most forgiving resolution finds the same file as the project's own would.
    const moduleResolution = ts.ModuleResolutionKind.Bundler;
    this.resolution = { baseUrl, paths, pathsBasePath, rootDirs, jsx, module: ts.ModuleKind.ESNext, moduleResolution };
  }

  /** The workspace file that an import names. */
  resolve(specifier: string, importer: string): string | undefined {
    const folder = specifier.startsWith('.') || specifier.startsWith('#') ? folderOf(importer) : '';
    let known = this.resolved.get(folder);
    if (!known) this.resolved.set(folder, (known = new Map()));
    if (!known.has(specifier)) {
      const inPackage = this.sourcesOfPackage(specifier, importer);
      const path = this.resolveToSource(specifier, importer);
      known.set(specifier, path ?? (inPackage && this.resolveToSource(inPackage, importer)));
    }
    return known.get(specifier);
  }

  private resolveToSource(specifier: string, importer: string): string | undefined {
    const { ts, files } = this;
    // The compiler would try this file first, but only after much preparation.
    const likely = likelyTarget(specifier, importer, this.resolution);
    if (likely && !likely.includes('/node_modules/') && files.stat(likely)?.isDirectory === false) return likely;
    const host = resolutionHost(files);
    // An installed package is never the workspace's own, unless it is a link to one of its folders.
    if (/^[@\w]/.test(specifier) && this.installation(packageNameOf(specifier), importer) !== 'linked')
      host.directoryExists = (path) => !path.endsWith('/node_modules') && files.stat(path)?.isDirectory === true;
    const found = ts.resolveModuleName(specifier, importer, this.resolution, host).resolvedModule?.resolvedFileName;
    return found && isSourceFile(found) && !found.includes('/node_modules/') ? found : undefined;
  }

  /** A package of the workspace is read from its `src` folder, built or not, unless a published copy is installed in its place. */
  private sourcesOfPackage(specifier: string, importer: string): string | undefined {
    const name = packageNameOf(specifier);
    const folder = this.packages.get(name);
    if (folder === undefined || this.installation(name, importer) === 'published') return undefined;
    return `${folder}/src${specifier.slice(name.length).replace(/^\/(dist|build|lib)(\/(main|cjs|esm))?(\/src)?(?=\/|$)/, '')}`;
  }

  private installation(name: string, importer: string): 'published' | 'linked' | undefined {
    const { files } = this;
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

/** The first file that the compiler tries, for a plain relative path or a plain alias. */
function likelyTarget(specifier: string, importer: string, options: ts.CompilerOptions): string | undefined {
  const isRelative = /^\.\.?\//.test(specifier);
  const base = isRelative ? folderOf(importer) : (options.baseUrl ?? options.pathsBasePath);
  const path = isRelative ? specifier : aliasedPath(specifier, options.paths ?? {});
  const isPlain = path && /^(?:[\w.-]+\/)*[\w.-]*\w$/.test(path) && !/\.([cm]?[jt]sx?|json|d)$/.test(path);
  return isPlain && typeof base === 'string' ? `${joinPath(base, path)}.ts` : undefined;
}

/** Only where a single pattern may match, and that one ends with its star. */
function aliasedPath(specifier: string, paths: ts.MapLike<string[]>): string | undefined {
  const [pattern, other] = Object.keys(paths).filter((each) => specifier.startsWith(each.split('*', 1)[0] ?? ''));
  const target = pattern?.endsWith('*') && other === undefined ? paths[pattern]?.[0] : undefined;
  return pattern && typeof target === 'string'
    ? target.replace('*', () => specifier.slice(pattern.length - 1))
    : undefined;
}
