import type { BeanDefinition } from '../definition/bean-definition';
import { unknown, type Resolution } from './resolution';

/** One way in which the unknown conditions may turn out. */
export interface World {
  has(definition: BeanDefinition): boolean;
}

/** Beyond this many uncertain candidates the worlds are too many to try, and the answer is unknown. */
const MOST_UNCERTAIN = 6;

/** An answer holds only if it holds whichever of the uncertain candidates exist. */
export function inEveryWorld(bean: BeanDefinition, resolve: (world: World) => Resolution): Resolution {
  const uncertain = new Set<BeanDefinition>();
  const resolveWithout = (absent: readonly BeanDefinition[]): Resolution =>
    resolve({
      has(definition) {
        // What is in doubt for the same reason as the bean that asks is taken to come with it.
        if (definition.uncertain && definition.uncertain !== bean.uncertain) uncertain.add(definition);
        return !absent.includes(definition);
      },
    });
  const fullest = resolveWithout([]);
  if (uncertain.size === 0) return fullest;
  const doubtful = [...uncertain];
  const barest = resolveWithout(doubtful);
  const doubt = unknown(
    `it is unknown whether \`${doubtful[0]?.name}\` exists: ${doubtful[0]?.uncertain}`,
    fullest.targets,
  );
  if (fullest.collection && barest.collection && barest.status === 'resolved') return fullest;
  if (!agree(fullest, barest) || uncertain.size > MOST_UNCERTAIN) return doubt;
  for (let choice = 1; choice < 2 ** doubtful.length - 1; choice++) {
    if (!agree(barest, resolveWithout(doubtful.filter((_, index) => choice & (1 << index))))) return doubt;
  }
  return barest;
}

function agree(a: Resolution, b: Resolution): boolean {
  return a.status === b.status && (a.status !== 'resolved' || a.targets[0]?.definition === b.targets[0]?.definition);
}
