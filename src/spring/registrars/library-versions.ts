import { isAtLeast, type SpringVersion } from '../versions';

/** How Spring Data differs, by the Framework that each of its releases is built on. */
export interface SpringDataVersion {
  /** The entity manager that repositories use is a bean of its own, and the injectable one is named after its factory. */
  readonly namedEntityManagers: boolean;
  /** A fragment's implementation is named by its annotations, not only by its class. */
  readonly generatedFragmentNames: boolean;
}

export function springDataVersion({ framework }: SpringVersion): SpringDataVersion {
  return { namedEntityManagers: isAtLeast(framework, '6.1'), generatedFragmentNames: isAtLeast(framework, '6.0') };
}
