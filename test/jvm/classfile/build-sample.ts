// Makes sample.jar from sample/, so that `npm test` needs no JDK: npx tsx test/jvm/classfile/build-sample.ts
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { zipSync } from 'fflate';
import { resolveJars } from '../../spring/boot/probe';

const SOURCES = path.join(__dirname, 'sample');

/** The jar's files, with `programs.txt` as the JVM writes it. */
export function compileSample() {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'sample-'));
  try {
    const out = path.join(dir, 'classes');
    fs.cpSync(path.join(SOURCES, 'META-INF'), path.join(out, 'META-INF'), { recursive: true });
    const jars = resolveJars({ boot: '3.5.16', uses: ['org.springframework.boot:spring-boot-starter'] }, dir);
    const sources = filesIn(SOURCES).filter((file) => file.endsWith('.java'));
    const options = ['--release', '17', '-encoding', 'UTF-8', '-g', '-proc:none', '-cp', jars, '-d', out];
    execFileSync('javac', [...options, ...sources], { cwd: SOURCES, stdio: 'pipe' });
    fs.writeFileSync(path.join(out, 'programs.txt'), execFileSync('java', ['-cp', out, 'sample.Programs']));
    return Object.fromEntries(filesIn(out).map((file) => [file, fs.readFileSync(path.join(out, file))]));
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

function filesIn(dir: string) {
  const names = fs.readdirSync(dir, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => fs.statSync(path.join(dir, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
}

if (require.main === module) {
  fs.writeFileSync(path.join(__dirname, 'sample.jar'), zipSync(compileSample(), { mtime: '2000-01-01T12:00' }));
}
