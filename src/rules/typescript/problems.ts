import type { Remark } from '../../model/context';
import type { FaultCode, Fix, Problem } from '../../model/problem';
import type { Finding } from '../../typescript/findings';
import { ambiguousBean } from './ambiguous-bean';
import { fileCycle, providerCycle } from './circular-dependency';
import { invalidDefinition } from './invalid-definition';
import { missingInAngular, missingInInversify, missingInNest, missingLookup } from './missing-bean';
import { scopeMismatch } from './scope-mismatch';

/** What a rule makes of a finding. */
export interface Wording {
  readonly code: FaultCode;
  readonly message: string;
  readonly related?: readonly Remark[];
  /** Best first. A proposal that does not apply is undefined. */
  readonly fixes?: () => readonly (Fix | undefined)[];
}

const CAVEATS: Readonly<Record<Finding['timing'], string>> = {
  startup: '',
  'first-use': ' The application starts, and this fails at first use.',
  conditional: ' Whether that code runs depends on a condition that only running it decides.',
  silent: ' Nothing is thrown, so this goes unnoticed.',
};

export function problemOf(finding: Finding): Omit<Problem, 'contexts'> {
  const { ev, node, timing, bean } = finding;
  const { code, message, related = [], fixes } = wordingOf(finding);
  return {
    code,
    severity: timing === 'startup' ? 'error' : 'warning',
    message: message + CAVEATS[timing],
    location: ev.sources.locateOwn(node),
    related: related.filter(({ location }) => location),
    bean,
    fixes: fixes && (() => fixes().flatMap((fix) => fix ?? [])),
  };
}

function wordingOf(finding: Finding): Wording {
  switch (finding.kind) {
    case 'nest-missing':
      return missingInNest(finding);
    case 'missing-lookup':
      return missingLookup(finding);
    case 'angular-missing':
      return missingInAngular(finding);
    case 'inversify-missing':
      return missingInInversify(finding);
    case 'inversify-ambiguous':
      return ambiguousBean(finding);
    case 'provider-cycle':
      return providerCycle(finding);
    case 'file-cycle':
      return fileCycle(finding);
    case 'invalid-definition':
      return invalidDefinition(finding);
    case 'scope-mismatch':
      return scopeMismatch(finding);
  }
}
