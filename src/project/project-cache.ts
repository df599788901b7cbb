import type { DirectoryEntry, FileStat, FileSystem, Host } from '../model/host';
import type { ClasspathEntry, ModuleDescription, ProjectDescription, SourceSetDescription } from './module-description';

const FORMAT = 1;

/** What the readers of build files may ask of the machine. */
export type Machine = Pick<Host, 'home' | 'variable'> & {
  readonly files: Pick<FileSystem, 'list' | 'stat' | 'readText'>;
};

/** Each gives a fingerprint of one answer. The cached project stands while all its fingerprints do. */
const PROBES = {
  file: (host: Host, path: string): string => fileFingerprint(host.files.stat(path)),
  listing: (host: Host, dir: string): string => listingFingerprint(host.files.list(dir)),
  variable: (host: Host, name: string): string => host.variable(name) ?? '',
};
const UNSAVED = 'unsaved';

type Probe = keyof typeof PROBES;
type Observation = readonly [probe: Probe, subject: string, fingerprint: string];

interface Entry {
  readonly inputs: string;
  readonly observations: readonly Observation[];
  /** Modules share most of their classpaths, so each entry is kept once. */
  readonly classpathEntries: readonly ClasspathEntry[];
  readonly project: Omit<ProjectDescription, 'modules'>;
  readonly modules: readonly StoredModule[];
}

type StoredModule = Omit<ModuleDescription, 'main' | 'test'> & Record<'main' | 'test', StoredSourceSet>;
type StoredSourceSet = Omit<SourceSetDescription, 'classpath'> & { readonly classpath: readonly number[] };

/** Calls `describe` only if `inputs`, or anything that it asked of the machine last time, has changed. */
export function cachedProject(
  host: Host,
  root: string,
  inputs: unknown,
  describe: (machine: Machine) => ProjectDescription,
): ProjectDescription {
  const key = `project ${FORMAT} ${root}`;
  const allInputs = JSON.stringify([host.home, inputs]);
  const cached = readIfCurrent(host, key, allInputs);
  if (cached) return cached;
  const observations: Observation[] = [];
  const project = describe(observedMachine(host, observations));
  const entry = pack(project, allInputs, observations);
  if (!entry.observations.some(([probe, , fingerprint]) => probe === 'file' && fingerprint === UNSAVED)) {
    host.cache.write(key, new TextEncoder().encode(JSON.stringify(entry)));
  }
  return project;
}

function readIfCurrent(host: Host, key: string, inputs: string): ProjectDescription | undefined {
  const bytes = host.cache.read(key);
  if (!bytes) return undefined;
  try {
    const entry: Entry = JSON.parse(new TextDecoder().decode(bytes));
    const current =
      entry.inputs === inputs &&
      entry.observations.every(([probe, subject, fingerprint]) => PROBES[probe](host, subject) === fingerprint);
    return current ? unpack(entry) : undefined;
  } catch {
    return undefined;
  }
}

function fileFingerprint(stat: FileStat | undefined): string {
  if (!stat) return 'absent';
  if (stat.isDirectory) return 'folder';
  return stat.unsaved ? UNSAVED : `file ${stat.version}`;
}

function listingFingerprint(entries: readonly DirectoryEntry[]): string {
  return entries.map(({ name }) => name).join('/');
}

/** Asks the host each question once, and notes the answer's fingerprint. */
function observedMachine(host: Host, observations: Observation[]): Machine {
  function observed<T>(probe: Probe, ask: (subject: string) => T, fingerprint: (answer: T) => string): typeof ask {
    const known = new Map<string, { readonly answer: T }>();
    return (subject) => {
      const before = known.get(subject);
      if (before) return before.answer;
      const answer = ask(subject);
      known.set(subject, { answer });
      observations.push([probe, subject, fingerprint(answer)]);
      return answer;
    };
  }
  const stat = observed('file', (path) => host.files.stat(path), fileFingerprint);
  return {
    home: host.home,
    variable: observed(
      'variable',
      (name) => host.variable(name),
      (value) => value ?? '',
    ),
    files: {
      stat,
      list: observed('listing', (dir) => host.files.list(dir), listingFingerprint),
      readText(path) {
        stat(path);
        return host.files.readText(path);
      },
    },
  };
}

function pack({ modules, ...project }: ProjectDescription, inputs: string, observations: Observation[]): Entry {
  const classpathEntries: ClasspathEntry[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (entry: ClasspathEntry): number => {
    const key = `${entry.atRuntime} ${entry.kind === 'binary' ? entry.path : `${entry.set} ${entry.dir}`}`;
    const index = indexes.get(key) ?? classpathEntries.push(entry) - 1;
    indexes.set(key, index);
    return index;
  };
  const store = (set: SourceSetDescription): StoredSourceSet => ({ ...set, classpath: set.classpath.map(indexOf) });
  const stored = modules.map((module) => ({ ...module, main: store(module.main), test: store(module.test) }));
  return { inputs, observations, classpathEntries, project, modules: stored };
}

function unpack({ project, modules, classpathEntries }: Entry): ProjectDescription {
  const restore = (set: StoredSourceSet): SourceSetDescription => ({
    ...set,
    classpath: set.classpath.map((index) => classpathEntries[index]).filter((entry) => entry !== undefined),
  });
  return {
    ...project,
    modules: modules.map((module) => ({ ...module, main: restore(module.main), test: restore(module.test) })),
  };
}
