import type { JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import type { ExplicitValue, Timing } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import type { InjectionPoint } from './injection-point';
import type { Plan, Planner } from './plan';

/** Where an explicit value goes. */
export interface Slot {
  readonly member: string;
  readonly type?: JavaType;
  readonly timing: Timing;
  readonly location?: Location;
}

/** The beans that an explicit value asks for. What an inner bean needs counts for the bean that holds it. */
export function pointsOfValue(
  registration: Registration,
  value: ExplicitValue,
  slot: Slot,
  plan: Plan,
  planner: Planner,
): InjectionPoint[] {
  const { member, timing, location } = slot;
  const base = {
    member,
    site: { kind: 'explicit' },
    type: OBJECT,
    qualifiers: [],
    required: true,
    timing,
    location,
  } as const;
  switch (value.kind) {
    case 'plain':
      return [];
    case 'unknown':
      return [{ ...base, unknown: value.reason }];
    case 'reference': {
      const type = slot.type && !isConvertible(registration, slot.type) ? slot.type : OBJECT;
      return [
        {
          ...base,
          type,
          beanName: value.name,
          inParent: value.inParent,
          location: value.location ?? location,
          nameLocation: value.location,
        },
      ];
    }
    case 'collection':
      return value.items.flatMap((item) =>
        pointsOfValue(registration, item, { ...slot, type: undefined }, plan, planner),
      );
    case 'inner': {
      const inner = planner(registration, value.definition);
      plan.defects.push(...inner.defects);
      const invocations = [...inner.creators.slice(0, 1), ...inner.members];
      const points = [...inner.prerequisites, ...invocations.flatMap((invocation) => invocation.points)];
      return points.map((point) => (point.timing === 'deferred' ? point : { ...point, timing }));
    }
  }
}

/** The container converts other objects to these, so a bean of any type may do. */
export function isConvertible({ hierarchy }: Registration, type: JavaType): boolean {
  if (type.kind !== 'class') return true;
  return (
    /^java\.(lang|util|net|io|nio|time|math)\.(?!concurrent)/.test(erasure(type)) ||
    hierarchy.isA(type, 'java.lang.Enum') ||
    hierarchy.isA(type, 'org.springframework.core.io.Resource')
  );
}
