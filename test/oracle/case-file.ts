import fs from 'node:fs';
import path from 'node:path';

/** One text file: a description, a few settings, a project's files, and what the real container did with them. */
export interface Case {
  readonly file: string;
  /** The description and the settings, as written. */
  readonly head: string;
  readonly files: ReadonlyMap<string, string>;
  /** By version of the stack. */
  readonly recorded: Readonly<Record<string, Outcome>>;
  readonly stack: string;
  readonly uses: readonly string[];
  readonly on: readonly string[];
  readonly build?: string;
  readonly profile?: string;
  /** Each as `KEY=VALUE`. */
  readonly properties: readonly string[];
  readonly test?: string;
  readonly visit: readonly string[];
  readonly opaque?: string;
  readonly graph?: string;
}

/** What the real container did. */
export interface Outcome {
  /** It does not start, and this is the diagnostic's code. */
  readonly fault?: string;
  readonly exception?: string;
  /** The class and the injection point that it blames. */
  readonly in?: string;
  readonly point?: string;
  /** Each workspace bean with the beans that it was given; `null` where those are not known. */
  readonly beans?: Readonly<Record<string, readonly string[] | null>>;
  /** Each library bean with the class that declares it. */
  readonly library?: Readonly<Record<string, string>>;
  /** Faults that show at first use. */
  readonly later?: readonly string[];
  /** Why the run says nothing about wiring. */
  readonly unusable?: string;
}

/** A case on one version of its stack. */
export interface Run {
  readonly testCase: Case;
  readonly version: string;
  readonly outcome: Outcome;
}

export function readCase(file: string): Case {
  return parseCase(file, fs.readFileSync(file, 'utf8'));
}

export function parseCase(file: string, text: string): Case {
  const [head, ...sections] = text.split(/^-- (\S+) --\n/m);
  const files = new Map<string, string>();
  for (let i = 0; i < sections.length; i += 2) files.set(sections[i], sections[i + 1]);
  const recorded = parseOutcomes(files.get('recorded') ?? '');
  files.delete('recorded');
  const values = (key: string) => [...head.matchAll(new RegExp(`^${key}: *(.*)$`, 'gm'))].map(([, v]) => v.trim());
  const value = (key: string) => values(key).at(0);
  const words = (key: string) => value(key)?.match(/[^\s,]+/g) ?? [];
  return {
    file,
    head,
    files,
    recorded,
    stack: value('stack') ?? 'spring',
    uses: words('uses'),
    on: words('on'),
    build: value('build'),
    profile: value('profile'),
    properties: values('property'),
    test: value('test'),
    visit: words('visit'),
    opaque: value('opaque'),
    graph: value('graph'),
  };
}

export function formatCase({ head, files, recorded }: Case): string {
  const outcomes = Object.entries(recorded).map(([version, outcome]) => `${version} ${JSON.stringify(outcome)}\n`);
  const sections = outcomes.length > 0 ? [...files, ['recorded', outcomes.join('')]] : [...files];
  return head + sections.map(([name, text]) => `-- ${name} --\n${text}`).join('');
}

/** The case files among these paths and below them. */
export function findCases(paths: readonly string[]): string[] {
  const below = (dir: string) =>
    fs
      .readdirSync(dir, { recursive: true, encoding: 'utf8' })
      .sort()
      .map((name) => path.join(dir, name));
  return paths
    .flatMap((each) => (fs.statSync(each).isDirectory() ? below(each) : [each]))
    .filter((file) => file.endsWith('.case'));
}

/** Every recorded version, or only the newest for each different outcome. */
export function runsOf(testCase: Case, { allVersions = false } = {}): Run[] {
  const runs = Object.entries(testCase.recorded).map(([version, outcome]) => ({ testCase, version, outcome }));
  return allVersions ? runs : [...new Map(runs.map((run) => [JSON.stringify(run.outcome), run])).values()];
}

function parseOutcomes(section: string): Record<string, Outcome> {
  const lines = [...section.matchAll(/^(\S+) (.+)$/gm)];
  return Object.fromEntries(lines.map(([, version, json]) => [version, JSON.parse(json)]));
}
