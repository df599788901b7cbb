import type { Creation } from '../creation/creation';
import type { WiredBean, WiredPoint } from '../creation/wired-bean';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { isCollectedBySpring, mayBeAskedFor, mayServeMissingLibrary } from './out-of-turn';

/** Tells where the simulated order of creation can be relied on. */
export class CreationOrder {
  private holders?: Map<BeanDefinition, BeanDefinition[]>;
  private readonly askedInDoubt = new Set<BeanDefinition>();

  constructor(
    private readonly registration: Registration,
    private readonly creation: Creation,
  ) {}

  /** False when a library, code that is not followed, or something that may not exist, could ask for one of these beans before its turn. */
  isCertain(beans: readonly BeanDefinition[]): boolean {
    const holders = (this.holders ??= this.findHolders());
    const reached = new Set(beans);
    for (const bean of reached) {
      if (bean.origin === 'library' || bean.uncertain || this.askedInDoubt.has(bean)) return false;
      for (const holder of holders.get(bean) ?? []) reached.add(holder);
    }
    const { registration } = this;
    return (
      ![...reached].some(
        (bean) => isCollectedBySpring(registration, bean) || mayServeMissingLibrary(registration, bean),
      ) && !beans.some((bean) => mayBeAskedFor(registration, bean, this.begunBefore(bean)))
    );
  }

  /** Whether a bean that is begun before this one may ask for it with arguments, which then stand in for its points. */
  mayBeGivenArguments(bean: BeanDefinition): boolean {
    const asksForIt = ({ point, resolution }: WiredPoint): boolean =>
      point.argumentsGiven === true && resolution.targets.some((target) => target.definition === bean);
    return this.begunBefore(bean).some(({ points }) => points.some(asksForIt));
  }

  private begunBefore(bean: BeanDefinition): WiredBean[] {
    const earlier: WiredBean[] = [];
    for (const wired of this.creation.beans.values()) {
      if (wired.definition === bean) return earlier;
      earlier.push(wired);
    }
    return [];
  }

  private findHolders(): Map<BeanDefinition, BeanDefinition[]> {
    const holders = new Map<BeanDefinition, BeanDefinition[]>();
    for (const { definition, points } of this.creation.beans.values()) {
      for (const { point, resolution } of points) {
        if (point.timing === 'deferred' && !point.doubt && definition.origin === 'workspace') continue;
        for (const { definition: target } of resolution.targets) {
          if (resolution.status === 'unknown' || point.doubt) this.askedInDoubt.add(target);
          const known = holders.get(target);
          if (known) known.push(definition);
          else holders.set(target, [definition]);
        }
      }
    }
    return holders;
  }
}
