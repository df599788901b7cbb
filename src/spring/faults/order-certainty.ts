import type { Creation } from '../creation/creation';
import type { WiredPoint } from '../creation/wired-bean';
import type { BeanDefinition } from '../definition/bean-definition';

/** Tells where the simulated order of creation can be relied on. */
export class CreationOrder {
  private holders?: Map<BeanDefinition, BeanDefinition[]>;
  private readonly askedInDoubt = new Set<BeanDefinition>();

  constructor(private readonly creation: Creation) {}

  /** False when a library, or something that may not exist, could ask for one of these beans before its turn. */
  isCertain(beans: readonly BeanDefinition[]): boolean {
    const holders = (this.holders ??= this.findHolders());
    const reached = new Set(beans);
    for (const bean of reached) {
      if (bean.origin === 'library' || bean.uncertain || this.askedInDoubt.has(bean)) return false;
      for (const holder of holders.get(bean) ?? []) reached.add(holder);
    }
    return true;
  }

  /** Whether a bean that is begun before this one may ask for it with arguments, which then stand in for its points. */
  mayBeGivenArguments(bean: BeanDefinition): boolean {
    for (const { definition, points } of this.creation.beans.values()) {
      if (definition === bean) break;
      const asksForIt = ({ point, resolution }: WiredPoint): boolean =>
        point.argumentsGiven === true && resolution.targets.some((target) => target.definition === bean);
      if (points.some(asksForIt)) return true;
    }
    return false;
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
