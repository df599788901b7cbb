import type { Report } from '../../model/analyser';
import type { Fix, Problem } from '../../model/problem';
import { mergeProblems, problemKey } from '../analysis';
import type { Workspace } from '../workspace';
import { editFiles } from './text-edits';
import { beansOf, cures, type Snapshot } from './verdict';

/** A shared class may be in dozens of test contexts that differ little; applications come first. */
const MAX_CONTEXTS_TRIED = 3;

/**
 * Trials stop once they have re-evaluated this many beans in all. It bounds the time on a large workspace with many
 * problems, and unlike a clock it gives the same fixes on every run.
 */
const BEAN_BUDGET = 200_000;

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
  const verified = new Map<Problem, Fix[]>();
  let budget = BEAN_BUDGET;
  for (const { problem, fault, proposals, contexts, before } of candidates(reports, problems)) {
    if (budget <= 0) break;
    const fixes: Fix[] = [];
    for (const fix of proposals) {
      await checkpoint();
      const edited = editFiles(workspace.files, fix.edits);
      const after = await workspace.tryOut(edited, contexts, (tried) => snapshot(tried, contexts));
      if (after && cures(fault, { before, after, edited })) fixes.push(fix);
      budget -= before.beans.size * Math.max(1, contexts.length);
    }
    verified.set(problem, fixes);
  }
  return verified;
}

/** Everything is gathered before the first trial, which moves the places that proposals are made from. */
function candidates(reports: readonly Report[], problems: readonly Problem[]): Candidate[] {
  const faults = new Map(mergeProblems(reports).map((fault) => [problemKey(fault), fault]));
  const snapshots = new Map<string, Snapshot>();
  return problems.flatMap((problem) => {
    const fault = faults.get(problemKey(problem));
    if (!fault) return [];
    const contexts = fault.contexts.slice(0, MAX_CONTEXTS_TRIED);
    const before = snapshots.get(contexts.join('\n')) ?? snapshot(reports, contexts);
    snapshots.set(contexts.join('\n'), before);
    return [{ problem, fault, proposals: proposalsFor(fault), contexts, before }];
  });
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
