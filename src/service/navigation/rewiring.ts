import type { Context, Injection } from '../../model/context';
import type { TextEdit } from '../../model/problem';
import { locationKey, type Analysis } from '../analysis';

/** What every injection point gets, under keys that hold no location, so that an edit cannot move them. */
export interface WiringFacts {
  readonly points: ReadonlyMap<string, { readonly injection: Injection; readonly outcome: string }>;
  readonly errors: readonly string[];
}

/** `rename` gives the names that beans are expected to have afterwards. */
export function wiringOf(
  { contexts, problems }: Analysis,
  rename: (context: Context, name: string) => string = (_context, name) => name,
): WiringFacts {
  const points = new Map<string, { injection: Injection; outcome: string }>();
  for (const context of contexts) {
    const seen = new Map<string, number>();
    for (const injection of context.injections) {
      // A member such as `@DependsOn`'s may itself hold the name, so points are told apart by their order.
      const owner = rename(context, injection.bean);
      const index = seen.get(owner) ?? 0;
      seen.set(owner, index + 1);
      const targets = injection.targets.map((name) => rename(context, name));
      points.set(JSON.stringify([context.name, owner, index]), {
        injection,
        outcome: outcome(injection.status, targets),
      });
    }
  }
  return { points, errors: problems.filter(({ severity }) => severity === 'error').map(({ message }) => message) };
}

/** The first difference, in words; undefined when there is none. */
export function rewiring(before: WiringFacts, after: WiringFacts): string | undefined {
  for (const [key, was] of before.points) {
    const now = after.points.get(key);
    if (now && now.outcome !== was.outcome) {
      return `\`${was.injection.member}\` of \`${was.injection.bean}\` would get something else`;
    }
  }
  if (after.points.size !== before.points.size) return 'other beans would be registered';
  if (after.errors.length <= before.errors.length) return undefined;
  const error = after.errors.find((message) => !before.errors.includes(message));
  return error?.replace(/\.$/, '') ?? 'an error would appear';
}

/** The edits that qualify each point which got the bean before it was called `name`, and is ambiguous now. */
export function lostQualifiers(before: WiringFacts, after: Analysis, name: string): TextEdit[] {
  const gotTheBean = outcome('resolved', [name]);
  const places = new Set<string>();
  for (const [key, { injection }] of wiringOf(after).points) {
    if (injection.status !== 'ambiguous' || before.points.get(key)?.outcome !== gotTheBean) continue;
    if (injection.location) places.add(locationKey(injection.location));
  }
  const edits = after.problems
    .filter(({ code, location }) => code === 'ambiguous-bean' && places.has(locationKey(location)))
    .flatMap(
      ({ fixes }) => fixes?.().find((fix) => fix.edits.some(({ text }) => text.includes(`"${name}"`)))?.edits ?? [],
    );
  // Two fixes in one file add the same import.
  return [...new Map(edits.map((edit) => [`${locationKey(edit)} ${edit.text}`, { ...edit }])).values()];
}

function outcome(status: Injection['status'], targets: readonly string[]): string {
  return JSON.stringify([status, targets.toSorted()]);
}
