import type { Host } from '../model/host';
import type { Code } from '../model/problem';

/** A code's page of the manual, which ships beside the bundles' folder. */
export function rulePage(host: Host, code: Code): string | undefined {
  try {
    return new TextDecoder().decode(host.asset(`../docs/rules/${code}.md`));
  } catch {
    return undefined;
  }
}
