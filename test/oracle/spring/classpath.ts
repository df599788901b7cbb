import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, fingerprint, writeFiles } from '../scratch';
import { pom, type Build } from './pom';

/** Asks Maven, once for each build. That also downloads the jars into the local repository, where Wirelens looks. */
export function classpath(build: Build, version: string): string {
  const text = pom(build, version);
  const dir = path.join(CACHE, fingerprint(text));
  const result = path.join(dir, 'classpath.txt');
  if (!fs.existsSync(result) || !isDownloaded(fs.readFileSync(result, 'utf8').trim())) {
    writeFiles(dir, [['pom.xml', text]]);
    const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${result}`];
    try {
      execFileSync('mvn', ['-B', '-q', ...goal], { cwd: dir, stdio: 'pipe' });
    } catch (cause) {
      const wanted = `"${build.uses.join(' ')}" for Boot ${version}`;
      throw new Error(`Maven could not resolve ${wanted}; try it on ${dir}/pom.xml`, { cause });
    }
  }
  return fs.readFileSync(result, 'utf8').trim();
}

function isDownloaded(jars: string): boolean {
  return jars.split(path.delimiter).every((jar) => fs.existsSync(jar));
}
