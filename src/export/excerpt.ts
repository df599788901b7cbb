import type { Context } from '../model/context';
import type { GraphData } from '../model/graph';
import { lineage } from './wiring';

// A large workspace has a hundred test contexts, each as big as its application, and reading the lists of one
// evaluates it. So nothing here reads the lists of a test context.

/** What the view needs to show one context: that one, its ancestors, and the applications below it. */
export function excerptFor(data: GraphData, name: string | undefined): GraphData {
  const shown = pickContext(data, name);
  if (!shown) return data;
  const above = lineage(shown, data.contexts);
  const isBelow = (other: Context): boolean =>
    other.kind === 'application' && lineage(other, data.contexts).includes(shown);
  return keepContexts(data, (context) => above.includes(context) || isBelow(context));
}

/** The applications. A test context that comes first was asked for, or is all that there is, and stays too. */
export function withoutTests(data: GraphData): GraphData {
  const first = data.contexts.slice(0, 1).flatMap((context) => lineage(context, data.contexts));
  return keepContexts(data, (context) => context.kind === 'application' || first.includes(context));
}

/** The context of that name; without one, the largest application. One with profiles is a server, and goes first. */
export function pickContext({ contexts }: GraphData, name: string | undefined): Context | undefined {
  const named = contexts.find((context) => context.name === name);
  if (named) return named;
  const size = (context: Context): number =>
    lineage(context, contexts).flatMap(({ beans }) =>
      beans.filter(({ origin, state }) => origin === 'workspace' && state !== 'inactive'),
    ).length;
  const [largest] = contexts
    .filter(({ kind }) => kind === 'application')
    .sort((a, b) => Math.sign(b.profiles.length) - Math.sign(a.profiles.length) || size(b) - size(a));
  return largest ?? contexts[0];
}

function keepContexts(data: GraphData, keeps: (context: Context) => boolean): GraphData {
  const contexts = data.contexts.filter(keeps);
  const names = new Set(contexts.map(({ name }) => name));
  const omitted = data.contexts
    .filter((context) => !keeps(context))
    .map(({ name, kind, parent }) => ({ name, kind, parent }));
  const problems = data.problems.filter(
    (problem) => problem.contexts.length === 0 || problem.contexts.some((name) => names.has(name)),
  );
  return { ...data, contexts, omitted: [...(data.omitted ?? []), ...omitted], problems };
}
