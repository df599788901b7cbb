import type { Report } from '../../model/analyser';
import type { Fix, Problem, Severity } from '../../model/problem';
import { isWorse, mergeProblems, problemKey } from '../analysis';
import type { Workspace } from '../workspace';
import { editFiles } from './text-edits';
import { beansOf, cures, type Snapshot } from './verdict';

/** A shared class may be in dozens of test contexts that differ little; applications come first. */
const MAX_CONTEXTS_TRIED = 3;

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
      const after = await workspace.tryOut(edited, contexts, (tried) => snapshot(tried, contexts));
      if (after && cures(fault, { before, after, edited })) fixes.push(fix);
    }
    verified.set(problem, fixes);
  }
  return verified;
}

/** Everything is gathered before the first trial, which moves the places that proposals are made from. */
function candidates(reports: readonly Report[], problems: readonly Problem[]): Candidate[] {
  const faults = new Map(mergeProblems(reports).map((fault) => [problemKey(fault), fault]));
  // A problem also lists the test classes that only share a context.
  const names = new Set(reports.map(({ context }) => context?.name));
  const snapshots = new Map<string, Snapshot>();
  const found: Candidate[] = [];
  let spent = 0;
  for (const problem of problems.toSorted(worstFirst)) {
    const fault = faults.get(problemKey(problem));
    if (!fault?.fixes) continue;
    const contexts = fault.contexts.filter((name) => names.has(name)).slice(0, MAX_CONTEXTS_TRIED);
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
  const own = reports.filter(({ context }) => !context || contexts.length === 0 || contexts.includes(context.name));
  return { problems: mergeProblems(own), beans: beansOf(own) };
}
