import type ts from 'typescript';
import type { Notice } from '../../model/host';
import { folderOf, readIfAny } from '../files';
import { resolutionHost } from '../libraries';
import { dynamicSpecifiers, staticSpecifiers, type SourceProgram } from '../program';
import type { ProjectFiles } from './discovery';
import { ModuleResolver } from './module-resolver';
import type { ParsedFiles } from './parsed-files';

/**
 * The program of one project. It holds the workspace's own files and nothing else: the declarations of packages and the
 * compiler's binder would take most of the time, and decide nothing about wiring.
 */
export class ProjectProgram {
  readonly options: ts.CompilerOptions;
  readonly notices: Notice[] = [];
  private readonly modules: ModuleResolver;

  constructor(
    private readonly parsed: ParsedFiles,
    private readonly project: ProjectFiles,
    packages: ReadonlyMap<string, string>,
    withoutConfig: ts.CompilerOptions = {},
  ) {
    this.options = project.config ? this.readOptions(project.config) : withoutConfig;
    this.modules = new ModuleResolver(parsed.ts, parsed.files, packages, this.options);
  }

  /** The project's files and all that they import, as they now are. */
  update(): SourceProgram {
    const { parsed, modules } = this;
    const { ts } = parsed;
    const files = new Map<string, ts.SourceFile>();
    const seen = new Set<string>();
    const pending: (string | ts.SourceFile | undefined)[] = this.project.sources.toReversed();
    while (pending.length > 0) {
      const next = pending.pop();
      if (typeof next === 'object') files.set(next.fileName, next);
      if (typeof next !== 'string' || seen.has(next)) continue;
      seen.add(next);
      const file = parsed.get(next);
      pending.push(file);
      const specifiers = file ? [...staticSpecifiers(ts, file), ...dynamicSpecifiers(ts, file)] : [];
      for (const { text } of specifiers.reverse()) pending.push(modules.resolve(text, next));
    }
    const resolve = (specifier: ts.StringLiteralLike): ts.SourceFile | undefined => {
      const { parent } = specifier;
      // As for the compiler, `require()` is an ordinary call in TypeScript.
      if (ts.isCallExpression(parent) && ts.isIdentifier(parent.expression)) return undefined;
      const file = files.get(modules.resolve(specifier.text, specifier.getSourceFile().fileName) ?? '');
      return file && ts.isExternalModule(file) ? file : undefined;
    };
    return { files: [...files.values()], resolve };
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
}
