import fs from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../case-file';
import { judgeGraph, judgeProblems, type ReportedContext } from '../judge';
import { filesBelow, writeFiles, type Scratch } from '../scratch';
import { Wirelens } from '../wirelens';
import { mutate, type Mutation } from './mutation';

/** A real application as it ran, and what Spring did after each of some mutations. */
interface ApplicationRecord extends Required<Pick<Outcome, 'beans' | 'library'>> {
  readonly context: string;
  readonly profile?: string;
  readonly properties: readonly string[];
  readonly mutants: readonly (Mutation & { readonly record: Outcome })[];
}

/** Plumbing that nobody injects: it need not be found. */
const PLUMBING = /\.internal[A-Z]|#\d+$/;
/** In percent. */
const REQUIRED = { found: 95, real: 99, unknown: 1 };

/** Scores Wirelens on a copy of a real application: as it is, and after each recorded mutation. */
export async function scoreApplication(recordFile: string, checkout: string, scratch: Scratch): Promise<boolean> {
  const application: ApplicationRecord = JSON.parse(fs.readFileSync(recordFile, 'utf8'));
  const dir = scratch.next();
  fs.cpSync(checkout, dir, { recursive: true });
  const wirelens = new Wirelens(application);
  const check = async (outcome: Outcome) => judgeProblems(outcome, await wirelens.check(dir), javaFiles(dir));
  const context = (await wirelens.firstContext(dir)) ?? { beans: [], injections: [] };
  const complaints = [...(await check(application)), ...judgeGraph(application, context)];

  let right = 0;
  for (const { record, ...mutation } of application.mutants) {
    const said = await withMutation(dir, mutation, () => check(record));
    complaints.push(...said.map((text) => `${text} (after ${JSON.stringify(mutation)})`));
    if (said.length === 0) right++;
  }

  const { found, real, unknown } = measure(application, context);
  for (const complaint of complaints) console.log(complaint);
  console.log(
    `${complaints.length} complaints; mutants ${right}/${application.mutants.length}; ` +
      `library beans: ${found.toFixed(1)}% found, ${real.toFixed(1)}% of those shown are real; ` +
      `${unknown.toFixed(1)}% of points unknown`,
  );
  return complaints.length === 0 && found >= REQUIRED.found && real >= REQUIRED.real && unknown <= REQUIRED.unknown;
}

function measure({ beans, library }: ApplicationRecord, context: ReportedContext): typeof REQUIRED {
  const percent = <T>(items: readonly T[], counts: (item: T) => boolean) =>
    items.length > 0 ? (100 * items.filter(counts).length) / items.length : 100;
  const shown = context.beans
    .filter(({ origin, state }) => origin === 'library' && state === 'active')
    .map(({ name }) => name);
  const wanted = Object.keys(library).filter((name) => !PLUMBING.test(name));
  const points = context.injections.filter(({ bean }) => bean in beans);
  return {
    found: percent(wanted, (name) => shown.includes(name)),
    real: percent(shown, (name) => name in library),
    unknown: percent(points, ({ status }) => status === 'unknown'),
  };
}

async function withMutation<T>(dir: string, mutation: Mutation, action: () => Promise<T>): Promise<T> {
  const original = fs.readFileSync(path.join(dir, mutation.file), 'utf8');
  const [file, text] = mutate(mutation, original);
  writeFiles(dir, [[file, text]]);
  const result = await action();
  fs.rmSync(path.join(dir, file));
  writeFiles(dir, [[mutation.file, original]]);
  return result;
}

function javaFiles(dir: string): Map<string, string> {
  return new Map(
    filesBelow(dir, '.java').map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(dir, name), 'utf8')]),
  );
}
