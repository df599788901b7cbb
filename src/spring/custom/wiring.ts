import { sameValue } from '../../jvm/annotations/merged-annotation';
import type { Annotation } from '../../jvm/class-summary';
import { isAssignable } from '../../jvm/types/assignability';
import { erasure, showShortType, unresolvedPart } from '../../jvm/types/java-type';
import type { InjectionStatus } from '../../model/context';
import type { Component, ComponentFinder, Need } from './components';

/** One need of one component, with what meets it. */
export interface Wire {
  readonly component: Component;
  readonly need: Need;
  readonly status: InjectionStatus;
  readonly targets: readonly Component[];
  /** Why it is unknown. */
  readonly reason?: string;
}

/** Matches by type and qualifier, as nearly all containers do. No name or priority breaks a tie. */
export function wire(components: readonly Component[], finder: ComponentFinder): Wire[] {
  const { hierarchy } = finder;
  const byType = new Map<string, Component[]>();
  for (const component of components) {
    const own = erasure(component.type);
    for (const name of new Set([own, ...hierarchy.supertypes(own).types.keys()])) {
      if (!byType.get(name)?.push(component)) byType.set(name, [component]);
    }
  }
  return components.flatMap((component) =>
    component.needs.map((need) => {
      const matching = (byType.get(erasure(need.type)) ?? []).filter(
        (candidate) =>
          isAssignable(hierarchy, need.type, candidate.type, 'anything') &&
          need.qualifiers.every((qualifier) => answersTo(candidate, qualifier)),
      );
      // A decorator asks for its own type and means another bean.
      const others = matching.filter((candidate) => candidate !== component);
      const targets = others.length > 0 || need.wrapper === 'collection' ? others : matching;
      return { component, need, targets, ...judge(need, targets.length, finder) };
    }),
  );
}

function judge(need: Need, count: number, finder: ComponentFinder): Pick<Wire, 'status' | 'reason'> {
  if (count === 1 || (count > 1 && need.wrapper === 'collection')) return { status: 'resolved' };
  const reason = doubtAbout(need, count, finder);
  if (reason) return { status: 'unknown', reason };
  if (count > 1) return { status: 'ambiguous' };
  return { status: need.wrapper === 'optional' || need.wrapper === 'collection' ? 'absent' : 'missing' };
}

function doubtAbout({ type, qualifiers }: Need, count: number, { classPath }: ComponentFinder): string | undefined {
  const unresolved = unresolvedPart(type);
  if (unresolved) return `the type ${unresolved} was not found`;
  const isFollowed = (value: unknown): boolean => !JSON.stringify(value).includes('"kind":"unknown"');
  if (!qualifiers.every(({ values }) => isFollowed(values)))
    return 'its qualifier holds a constant that could not be followed';
  if (count > 0) return undefined;
  const name = erasure(type);
  if (classPath.find(name)?.origin !== 'workspace')
    return `${showShortType(type)} is not a workspace type, so code may supply it`;
  const unread = [...classPath.unread, ...classPath.damagedFiles()].find((source) =>
    source.mentions(name.replace(/.*[.$]/, '')),
  );
  return unread && `${unread.file.replace(/.*\//, '')} could not be read in full, and may define it`;
}

function answersTo({ name, qualifiers }: Component, wanted: Annotation): boolean {
  const keys = (other: Annotation): string[] => Object.keys({ ...other.values, ...wanted.values });
  const isEqual = (own: Annotation): boolean =>
    own.type === wanted.type && keys(own).every((key) => sameValue(own.values[key], wanted.values[key]));
  return wanted.values.value === name || qualifiers.some(isEqual);
}
