import type { Reflection } from '../reflection';
import { ASSUMED_BOOT, isAtLeast } from '../versions';

/** The version of Boot that brought each behaviour on which this folder depends. */
const SINCE = {
  recordsBindImplicitly: '2.6',
  importsFiles: '2.7',
  onlyImportsFiles: '3.0',
  onlyHealthOverJmx: '3.0',
  propertiesHonourAnnotations: '3.4',
  endpointAccess: '3.4',
  initializersKeepSwitches: '4.0',
} as const;

export function bootHas({ version }: Reflection, behaviour: keyof typeof SINCE): boolean {
  return isAtLeast(version.boot ?? ASSUMED_BOOT, SINCE[behaviour]);
}

/** It came to two lines of Boot at once. */
export function hasStableAutoConfigurationOrder({ version: { boot = ASSUMED_BOOT } }: Reflection): boolean {
  return isAtLeast(boot, isAtLeast(boot, '3.2') ? '3.2.2' : '3.1.8');
}
