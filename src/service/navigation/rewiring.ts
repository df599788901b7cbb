import type { Context } from '../../model/context';
import type { Analysis } from '../analysis';

/** What every injection point gets, and how many errors there are. It holds no location, so an edit cannot move it. */
export interface WiringFacts {
  readonly points: ReadonlyMap<string, { readonly label: string; readonly outcome: string }>;
  readonly errors: readonly string[];
}

/** `rename` gives the names that beans are expected to have afterwards. */
export function wiringOf(
  { contexts, problems }: Analysis,
  rename: (context: Context, name: string) => string = (_context, name) => name,
): WiringFacts {
  const points = new Map<string, { label: string; outcome: string }>();
  for (const context of contexts) {
    const seen = new Map<string, number>();
    for (const { bean, member, status, targets } of context.injections) {
      // A member such as `@DependsOn`'s may itself hold the name, so points are told apart by their order.
      const owner = rename(context, bean);
      const index = seen.get(owner) ?? 0;
      seen.set(owner, index + 1);
      points.set(JSON.stringify([context.name, owner, index]), {
        label: `\`${member}\` of \`${bean}\``,
        outcome: JSON.stringify([status, targets.map((name) => rename(context, name)).sort()]),
      });
    }
  }
  return { points, errors: problems.filter(({ severity }) => severity === 'error').map(({ message }) => message) };
}

/** The first difference, in words; undefined when there is none. */
export function rewiring(before: WiringFacts, after: WiringFacts): string | undefined {
  for (const [key, { label, outcome }] of before.points) {
    const now = after.points.get(key);
    if (now && now.outcome !== outcome) return `${label} relies on the old name without a qualifier that spells it`;
  }
  if (after.points.size !== before.points.size) return 'other beans would be registered';
  if (after.errors.length <= before.errors.length) return undefined;
  return (
    after.errors.find((message) => !before.errors.includes(message))?.replace(/\.$/, '') ?? 'an error would appear'
  );
}
