import path from 'node:path';
import type { ModuleClasspath } from '../../model/analyser';

export const BUILD_FILES = '**/{pom.xml,*.gradle,*.gradle.kts,gradle.properties,*.versions.toml}';

export interface Build {
  readonly tool: 'maven' | 'gradle';
  readonly dir: string;
  /** The folders at or below `dir` that have a build file of this tool. */
  readonly moduleDirs: readonly string[];
}

/** By module folder. */
export type Classpaths = Record<string, ModuleClasspath>;

const TOOLS = [
  ['maven', /^pom\.xml$/],
  ['gradle', /^(?:build|settings)\.gradle(?:\.kts)?$/],
] as const;

/** The outermost builds among these files. Where a folder has both, Maven's is taken, as the analysis does. */
export function outermostBuilds(buildFiles: readonly string[]): Build[] {
  const all = TOOLS.flatMap(([tool, name]) => {
    const dirs = buildFiles.filter((file) => name.test(path.basename(file))).map((file) => path.dirname(file));
    return dirs.map((dir) => ({ tool, dir, moduleDirs: [...new Set(dirs.filter((other) => holds(dir, other)))] }));
  });
  const outermost: Build[] = [];
  for (const build of all.sort((a, b) => a.dir.length - b.dir.length)) {
    if (!outermost.some(({ dir }) => holds(dir, build.dir))) outermost.push(build);
  }
  return outermost;
}

function holds(dir: string, other: string): boolean {
  return other === dir || other.startsWith(dir + path.sep);
}
