import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../case-file';
import { CACHE, filesBelow, fingerprint, readIfPresent, writeFiles } from '../scratch';
import type { Job, Stack } from '../stack';
import { classpath } from './classpath';
import { BOOT, hasLibrary, LIBRARY_JAR, LIBRARY_SOURCES, projectFiles, sourcesFor } from './pom';

/** Cases that use no more than these run on every version; the others need starters, and run on the last two. */
const LIGHT = ['lombok', 'inject'];
const MAIN_SOURCES = 'src/main/java/';
const RECORDER_SOURCES = path.join(__dirname, 'recorder');
const JVM_OPTIONS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmx3g'];

/** Turns a case into a Maven project, and starts it under the real Spring. */
export const spring: Stack = {
  versions({ uses, on }) {
    const usual = uses.every((word) => LIGHT.includes(word)) ? ['2', '3', '4'] : ['3.5', '4'];
    const wanted = on.length > 0 ? on : usual;
    return Object.keys(BOOT).filter((version) => wanted.some((prefix) => version.startsWith(prefix)));
  },

  unpack(job) {
    const jars = classpath(job.testCase, job.version);
    writeFiles(job.dir, projectFiles(job.testCase, job.version));
    if (hasLibrary(job.testCase)) packLibrary(job, jars);
  },

  /** Jobs with one classpath share a JVM. */
  start(jobs) {
    const batches = new Map<string, Job[]>();
    for (const job of jobs) {
      const jars = classpath(job.testCase, job.version);
      batches.set(jars, [...(batches.get(jars) ?? []), job]);
    }
    for (const [jars, batch] of batches) runRecorder(jars, batch);
    return jobs.map(readOutcome);
  },
};

function packLibrary({ testCase, version, dir }: Job, jars: string): void {
  const work = `${dir}.library`;
  const files = sourcesFor(testCase, version).filter(([name]) => name.startsWith(LIBRARY_SOURCES));
  writeFiles(work, files);
  const cwd = path.join(work, LIBRARY_SOURCES);
  const sources = filesBelow(cwd, '.java');
  const options = ['-J-XX:TieredStopAtLevel=1', '-parameters', '-proc:none', '-cp', jars, '-d', '.'];
  execFileSync('javac', [...options, ...sources], { cwd, stdio: 'pipe' });
  for (const source of sources) fs.rmSync(path.join(cwd, source));
  const jar = path.resolve(dir, LIBRARY_JAR);
  fs.mkdirSync(path.dirname(jar), { recursive: true });
  execFileSync('jar', ['cf', jar, '.'], { cwd });
  fs.rmSync(work, { recursive: true });
}

function runRecorder(jars: string, jobs: readonly Job[]): void {
  spawnSync('java', [...JVM_OPTIONS, `-javaagent:${recorderJar()}`, '-cp', jars, 'oracle.Recorder'], {
    input: jobs.map(recorderLine).join('\n'),
    timeout: 60_000 + 30_000 * jobs.length,
    killSignal: 'SIGKILL',
    cwd: jobs[0].dir,
  });
}

/** Recorder.java describes the fields. */
function recorderLine({ testCase, dir }: Job): string {
  const { files, test, build, profile, properties } = testCase;
  const [mainFile] =
    [...files].find(([name, text]) => name.startsWith(MAIN_SOURCES) && text.includes(' void main(')) ?? [];
  const mainClass = mainFile?.slice(MAIN_SOURCES.length, -'.java'.length).replaceAll('/', '.');
  const flags = [...(test ? ['test'] : []), ...(build === 'bom' ? [] : ['parameters'])];
  const chosenProfile = profile ? [`spring.profiles.active=${profile}`] : [];
  return [dir, test ?? mainClass, flags.join(','), ...chosenProfile, ...properties].join('\t');
}

function readOutcome({ dir }: Job): Outcome {
  const json = readIfPresent(path.join(dir, 'target', 'record.json'));
  return json === undefined ? { unusable: 'the JVM ended without a record' } : JSON.parse(json);
}

/** Compiled against the oldest Spring, so that it runs on all. */
function recorderJar(): string {
  const sources = filesBelow(RECORDER_SOURCES, '.java').map((name) => path.join(RECORDER_SOURCES, name));
  const jar = path.join(CACHE, `recorder-${fingerprint(sources.map((source) => fs.readFileSync(source)).join())}.jar`);
  if (fs.existsSync(jar)) return jar;
  const oldest = classpath({ uses: [], build: 'plain' }, Object.keys(BOOT)[0]);
  const cwd = fs.mkdtempSync(path.join(CACHE, 'recorder-'));
  execFileSync('javac', ['-cp', oldest, '-d', 'classes', ...sources], { cwd, stdio: 'inherit' });
  writeFiles(cwd, [['manifest', 'Premain-Class: oracle.RefreshHook\n']]);
  execFileSync('jar', ['cfm', 'recorder.jar', 'manifest', '-C', 'classes', '.'], { cwd });
  fs.renameSync(path.join(cwd, 'recorder.jar'), jar);
  fs.rmSync(cwd, { recursive: true });
  return jar;
}
