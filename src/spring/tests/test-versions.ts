import type { Reflection } from '../reflection';
import { ASSUMED_BOOT, isAtLeast } from '../versions';

/** Whether the default configuration of a superclass or an enclosing class counts for a test that declares none. */
export function inheritsDefaultConfiguration({ version }: Reflection): boolean {
  return isAtLeast(version.framework, '7.1');
}

/** Whether a test with a running server gets its HTTP clients without asking for them. */
export function suppliesTestClients({ version }: Reflection): boolean {
  return !isAtLeast(version.boot ?? ASSUMED_BOOT, '4.0');
}
