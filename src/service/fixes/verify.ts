import type { Report } from '../../model/analyser';
import type { Fix, Problem, Severity } from '../../model/problem';
import { contextsOf, isWorse, mergeProblems, problemKey } from '../analysis';
import type { Workspace } from '../workspace';
import { editFiles } from './text-edits';
import { beansOf, cures, type Snapshot } from './verdict';

const MAX_APPLICATIONS_TRIED = 3;

/**
 * Problems are taken worst first, until their trials would re-evaluate this many beans in all. That bounds the time
 * on a large workspace with many problems, and unlike a clock it gives the same fixes on every run.
 */
const BEAN_BUDGET: Readonly<Record<Severity, number>> = { error: 100_000, warning: 10_000, info: 2_000 };

/** So many problems are tried whatever they cost: an editor asks for those under the cursor. */
const FEW = 5;

interface Candidate {
  readonly problem: Problem;
  /** The problem as the analyser gave it, before any configured severity. */
  readonly fault: Problem;
  readonly proposals: readonly Fix[];
  readonly contexts: readonly string[];
  readonly before: Snapshot;
}

/** Applies each proposal to the model and keeps those that cure. `reports` are the workspace's current ones. */
export async function verifyFixes(
  workspace: Workspace,
  reports: readonly Report[],
  problems: readonly Problem[],
  checkpoint: () => Promise<void>,
): Promise<Map<Problem, Fix[]>> {
  // A misspelt setting is replaced by a name from the schema, which needs no trial.
  const misspelt = problems.filter(({ code }) => code === 'invalid-config');
  const verified = new Map(misspelt.map((problem) => [problem, proposalsFor(problem)]));
  for (const { problem, fault, proposals, contexts, before } of candidates(reports, problems)) {
    const fixes: Fix[] = [];
    for (const fix of proposals) {
      await checkpoint();
      const edited = editFiles(workspace.files, fix.edits);
      const after = await workspace.tryOut(edited, async () => {
        const tried = await workspace.analyseSome(contexts);
        return tried && snapshot(tried, contexts);
      });
      if (after && cures(fault, { before, after, edited })) fixes.push(fix);
    }
    verified.set(problem, fixes);
  }
  return verified;
}

/** Everything is gathered before the first trial, which moves the places that proposals are made from. */
function candidates(reports: readonly Report[], problems: readonly Problem[]): Candidate[] {
  const faults = new Map(mergeProblems(reports).map((fault) => [problemKey(fault), fault]));
  const snapshots = new Map<string, Snapshot>();
  const found: Candidate[] = [];
  let spent = 0;
  for (const problem of problems.toSorted(worstFirst)) {
    const fault = faults.get(problemKey(problem));
    if (!fault?.fixes) continue;
    const contexts = contextsToTry(fault, reports);
    const before = snapshots.get(contexts.join('\n')) ?? snapshot(reports, contexts);
    snapshots.set(contexts.join('\n'), before);
    const cost = (before.beans.size + 1) * Math.max(1, contexts.length);
    if (problems.length > FEW && spent + cost > BEAN_BUDGET[problem.severity]) break;
    const proposals = proposalsFor(fault);
    found.push({ problem, fault, proposals, contexts, before });
    spent += cost * proposals.length;
  }
  return found;
}

/** None for a problem that belongs to no context. Test contexts are many and alike, so one stands for all. */
function contextsToTry(fault: Problem, reports: readonly Report[]): string[] {
  const key = problemKey(fault);
  const contexts = contextsOf(
    reports.filter(({ problems }) => problems.some((each) => each.code === fault.code && problemKey(each) === key)),
  );
  const applications = contexts.filter(({ kind }) => kind === 'application').slice(0, MAX_APPLICATIONS_TRIED);
  return (applications.length > 0 ? applications : contexts.slice(0, 1)).map(({ name }) => name);
}

function worstFirst(a: Problem, b: Problem): number {
  return Number(isWorse(b.severity, a.severity)) - Number(isWorse(a.severity, b.severity));
}

function proposalsFor(fault: Problem): Fix[] {
  try {
    return (fault.fixes?.() ?? []).map((fix) => ({ ...fix, edits: fix.edits.map((edit) => ({ ...edit })) }));
  } catch {
    // The finding is still worth showing with no fix.
    return [];
  }
}

function snapshot(reports: readonly Report[], contexts: readonly string[]): Snapshot {
  const own = reports.filter(({ context }) =>
    contexts.length === 0 ? context?.kind !== 'test' : context && contexts.includes(context.name),
  );
  return { problems: mergeProblems(own), beans: beansOf(own) };
}
