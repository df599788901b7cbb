import { createHash } from 'node:crypto';
import type { FileSystem, Host } from '../model/host';

const QUESTIONS = {
  // Whether a folder is there, and not its times: what is in it is a question of its own.
  stat: ({ files }: Host, path: string) => describeStat(files.stat(path)),
  list: ({ files }: Host, dir: string) => describeList(files.list(dir)),
  realPath: ({ files }: Host, path: string) => files.realPath(path),
  variable: (host: Host, name: string) => String(host.variable(name)),
};

type Question = keyof typeof QUESTIONS;

const KINDS: readonly Question[] = ['stat', 'list', 'realPath', 'variable'];

/** All that a run asked of the machine, and a digest of the answers. Plain data. */
export interface Observations {
  readonly questions: readonly (readonly [Question, subjects: readonly string[]])[];
  readonly digest: string;
}

export interface ObservedHost {
  readonly host: Host;
  observations(): Observations;
  /** These files or folders have changed, and the run has taken that in: what they now are counts as the answer. */
  renew(paths: ReadonlySet<string>): void;
}

/** A host that notes what it is asked, so that a later process can tell whether a run would go the same way. */
export function observe(host: Host): ObservedHost {
  const answers: Record<Question, Map<string, string>> = {
    stat: new Map(),
    list: new Map(),
    realPath: new Map(),
    variable: new Map(),
  };
  const note = (
    question: Question,
    subject: string,
    answer = (): string => QUESTIONS[question](host, subject),
  ): void => {
    if (!answers[question].has(subject)) answers[question].set(subject, answer());
  };
  const files: FileSystem = {
    stat(path) {
      const found = host.files.stat(path);
      note('stat', path, () => describeStat(found));
      return found;
    },
    list(dir) {
      const entries = host.files.list(dir);
      note('list', dir, () => describeList(entries));
      return entries;
    },
    realPath(path) {
      const real = host.files.realPath(path);
      note('realPath', path, () => real);
      return real;
    },
    // The version is taken first: if the file changes in between, the next run sees a difference.
    readText(path) {
      note('stat', path);
      return host.files.readText(path);
    },
    readBytes(path, start, length) {
      note('stat', path);
      return host.files.readBytes(path, start, length);
    },
  };
  const variable = (name: string): string | undefined => {
    note('variable', name);
    return host.variable(name);
  };
  return {
    host: { ...host, files, variable },
    renew(paths) {
      const above = new Set([...paths].flatMap(lineageOf));
      for (const question of paths.size > 0 ? KINDS : []) {
        for (const subject of answers[question].keys())
          if (above.has(subject) || lineageOf(subject).some((each) => paths.has(each)))
            answers[question].set(subject, QUESTIONS[question](host, subject));
      }
    },
    observations: () => ({
      questions: KINDS.map((question) => [question, [...answers[question].keys()]]),
      digest: digestOf(KINDS.flatMap((question) => [...answers[question].values()])),
    }),
  };
}

export function stillHold({ questions, digest }: Observations, host: Host): boolean {
  const answers = questions.flatMap(([question, subjects]) => subjects.map((each) => QUESTIONS[question](host, each)));
  return digestOf(answers) === digest;
}

/** The path and the folders above it. */
function lineageOf(path: string): string[] {
  return [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index));
}

function describeStat(found: ReturnType<FileSystem['stat']>): string {
  return found?.isDirectory ? 'folder' : (found?.version ?? 'nothing');
}

function describeList(entries: ReturnType<FileSystem['list']>): string {
  return entries.map(({ name, isDirectory, isLink }) => `${name}/${Number(isDirectory)}${Number(isLink)}`).join('/');
}

function digestOf(answers: readonly string[]): string {
  return createHash('sha1').update(answers.join('\0')).digest('hex');
}
