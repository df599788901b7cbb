import fs from 'node:fs';
import path from 'node:path';
import type { ModuleClasspath } from '../../model/analyser';
import { BuildFailure, runTool, type Tool, type ToolRun } from './build-tool';
import type { Build, Classpaths } from './builds';

const MAVEN: Tool = { wrapper: ['mvnw', 'mvnw.cmd'], command: 'mvn' };

/** Maven writes it into each module's folder, which is the only way that it tells the folder. */
const LIST_FILE = '.wirelens-dependencies.txt';
const LIST = ['--batch-mode', 'dependency:list', `-DoutputFile=${LIST_FILE}`, '-DoutputAbsoluteArtifactFilename=true'];

/** Maven 3 resolves a sibling module that was never installed only after that module's `compile` phase. */
const EMPTY_COMPILATION = ['test-compile', '-Dmaven.main.skip=true', '-Dmaven.test.skip=true'];

const LISTED =
  /^\s*([^:\s]+:[^:\s]+):\S*?:(compile|provided|runtime|test|system):(.+?\.jar)(?: \(optional\)| -- |\s*$|.\[)/gm;

export async function mavenClasspaths({ dir, moduleDirs }: Build, run: ToolRun): Promise<Classpaths> {
  const listOf = (moduleDir: string): string => path.join(moduleDir, LIST_FILE);
  try {
    const output = await runTool(MAVEN, LIST, dir, run).catch((error: unknown) => {
      if (!(error instanceof BuildFailure) || moduleDirs.length === 1) throw error;
      return runTool(MAVEN, [...EMPTY_COMPILATION, ...LIST], dir, run);
    });
    const modules = new Set([...output.matchAll(/-< (\S+) >-/g)].flatMap(([, module]) => module ?? []));
    return Object.fromEntries(
      moduleDirs
        .filter((moduleDir) => fs.existsSync(listOf(moduleDir)))
        .map((moduleDir) => [moduleDir, parseDependencyList(fs.readFileSync(listOf(moduleDir), 'utf8'), modules)]),
    );
  } finally {
    for (const moduleDir of moduleDirs) fs.rmSync(listOf(moduleDir), { force: true });
  }
}

/** The build's own `modules` are left out: their sources are read instead. */
export function parseDependencyList(list: string, modules: ReadonlySet<string>): ModuleClasspath {
  const libraries = [...list.matchAll(LISTED)].filter(([, artifact = '']) => !modules.has(artifact));
  const jarsIn = (...scopes: string[]): string[] =>
    libraries.flatMap(([, , scope = '', jar = '']) => (scopes.includes(scope) ? [jar] : []));
  return {
    compile: jarsIn('compile', 'provided', 'system'),
    runtime: jarsIn('compile', 'runtime', 'system'),
    test: jarsIn('compile', 'provided', 'system', 'runtime', 'test'),
  };
}
