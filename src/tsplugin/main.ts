import type ts from 'typescript';
import type { Compiler } from '../typescript/compiler';
import { NUMERIC_CODES, toCodeFix, toDiagnostic } from './diagnostics';
import { ProjectChecker } from './project-checker';

interface PluginSettings {
  /** Diagnostics carry Wirelens's own codes in place of numbers, and their fixes are left to its language server. */
  readonly namedCodes?: boolean;
}

/** The factory that tsserver calls, once for each project, with its own copy of TypeScript. */
export function init({ typescript }: { readonly typescript: Compiler }): ts.server.PluginModule {
  let settings: PluginSettings = {};
  let refresh = (): void => undefined;
  return {
    create(info) {
      settings = info.config ?? {};
      refresh = () => info.project.refreshDiagnostics();
      return decorate(typescript, info, () => settings);
    },
    onConfigurationChanged(changed: PluginSettings) {
      settings = changed;
      refresh();
    },
  };
}

function decorate(ts: Compiler, info: ts.server.PluginCreateInfo, settings: () => PluginSettings): ts.LanguageService {
  const service = info.languageService;
  const checker = new ProjectChecker(ts, info);

  /** Nothing that goes wrong here may cost the editor TypeScript's own answers. */
  function guarded<T>(find: () => readonly T[]): readonly T[] {
    try {
      return find();
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      info.project.projectService.logger.info(`wirelens: ${error instanceof Error ? error.stack : String(error)}`);
      return [];
    }
  }

  return {
    ...service,
    getSemanticDiagnostics(fileName) {
      const own = service.getSemanticDiagnostics(fileName);
      // The extension and a `tsconfig.json` may both have loaded the plugin.
      if (own.some(({ source }) => source === 'wirelens')) return own;
      const found = guarded(() => {
        const program = service.getProgram();
        if (!program) return [];
        return checker
          .problemsIn(program, fileName)
          .flatMap((problem) => toDiagnostic(ts, program, problem, settings().namedCodes === true) ?? []);
      });
      return [...own, ...found];
    },
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const own = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      const wanted = [...NUMERIC_CODES].flatMap(([name, code]) => (codes.includes(code) ? name : []));
      if (wanted.length === 0 || own.some(({ fixName }) => fixName === 'wirelens')) return own;
      const found = guarded(() => {
        const program = service.getProgram();
        return program
          ? checker.fixesAt(program, fileName, { start, end }, wanted).map((fix) => toCodeFix(program, fix))
          : [];
      });
      return [...own, ...found];
    },
    dispose() {
      checker.dispose();
      service.dispose();
    },
    getSupportedCodeFixes: (fileName) => [
      ...service.getSupportedCodeFixes(fileName),
      ...[...NUMERIC_CODES.values()].map(String),
    ],
  };
}
