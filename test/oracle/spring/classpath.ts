import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, fingerprint, readIfPresent, writeFiles } from '../scratch';
import { pom, type Build } from './pom';

const RESULT = 'classpath.txt';
const ASK = ['-B', '-q', 'dependency:build-classpath', `-Dmdep.outputFile=${RESULT}`];

/** Most of the time goes to waiting for downloads. Without resuming, each of those has a temporary file of its own. */
const IN_PARALLEL = ['--threads', '8', '--fail-at-end', '-Daether.connector.resumeDownloads=false'];

/** Asks Maven, once for each build. That also downloads the jars into the local repository, where Wirelens looks. */
export function classpath(build: Build, version: string): string {
  const { dir, text } = projectOf(build, version);
  if (!isResolved(dir)) {
    writeFiles(dir, [['pom.xml', text]]);
    try {
      execFileSync('mvn', ASK, { cwd: dir, stdio: 'pipe' });
    } catch (cause) {
      const wanted = `"${build.uses.join(' ')}" for Boot ${version}`;
      throw new Error(`Maven could not resolve ${wanted}; try it on ${dir}/pom.xml`, { cause });
    }
  }
  return fs.readFileSync(path.join(dir, RESULT), 'utf8').trim();
}

/** Resolves many builds in one run of Maven. One that fails here is tried again, and reported, by {@link classpath}. */
export function resolveTogether(builds: readonly (readonly [build: Build, version: string])[]): void {
  const poms = new Map(builds.map((each) => projectOf(...each)).map(({ dir, text }) => [dir, text]));
  const open = [...poms].filter(([dir]) => !isResolved(dir));
  if (open.length === 0) return;
  for (const [dir, text] of open) writeFiles(dir, [['pom.xml', text]]);
  const cwd = fs.mkdtempSync(path.join(CACHE, 'reactor-'));
  const modules = open.map(([dir]) => `<module>../${path.basename(dir)}</module>`).join('');
  const coordinates = '<groupId>example</groupId><artifactId>all</artifactId><version>1</version>';
  const content = `<modelVersion>4.0.0</modelVersion>${coordinates}<packaging>pom</packaging><modules>${modules}</modules>`;
  writeFiles(cwd, [['pom.xml', `<project>${content}</project>`]]);
  spawnSync('mvn', [...ASK, ...IN_PARALLEL], { cwd, stdio: 'ignore' });
  fs.rmSync(cwd, { recursive: true });
}

/** Each has a name of its own, as the modules of one run need. */
function projectOf(build: Build, version: string): { dir: string; text: string } {
  const text = pom(build, version);
  const name = fingerprint(text);
  return { dir: path.join(CACHE, name), text: text.replace('>app</artifactId>', `>app-${name}</artifactId>`) };
}

function isResolved(dir: string): boolean {
  const jars = readIfPresent(path.join(dir, RESULT))?.trim().split(path.delimiter);
  return jars?.every((jar) => fs.existsSync(jar)) ?? false;
}
