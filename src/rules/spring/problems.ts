import type { FileSystem } from '../../model/host';
import type { Problem } from '../../model/problem';
import type { Evaluation } from '../../spring/evaluate';
import type { Fault } from '../../spring/fault';
import { ambiguousBean } from './ambiguous-bean';
import { circularDependency } from './circular-dependency';
import { duplicateBean } from './duplicate-bean';
import type { Finding } from './finding';
import { fixesFor } from './fixes/fixes';
import { missingBean } from './missing-bean';
import { missingProperty } from './missing-property';
import { scopeMismatch } from './scope-mismatch';
import { wrongBeanType } from './wrong-bean-type';

/** An evaluation's faults as problems of the named contexts. */
export function problemsOf(evaluation: Evaluation, contexts: readonly string[], files: FileSystem): Problem[] {
  return evaluation.faults.map((fault) => {
    const { message, location, related = [], bean } = findingOf(fault, evaluation);
    return {
      code: fault.code,
      severity: fault.when === 'start-up' ? 'error' : 'warning',
      message: message + caveatOf(fault),
      location: location ?? evaluation.registration.root.location,
      contexts,
      related: related.filter((remark) => remark.location),
      bean: bean?.name,
      fixes: () => fixesFor(fault, evaluation, files),
    };
  });
}

function findingOf(fault: Fault, { registration }: Evaluation): Finding {
  switch (fault.code) {
    case 'missing-bean':
      return missingBean(fault);
    case 'ambiguous-bean':
      return ambiguousBean(fault);
    case 'circular-dependency':
      return circularDependency(fault);
    case 'duplicate-bean':
      return duplicateBean(fault);
    case 'wrong-bean-type':
      return wrongBeanType(fault);
    case 'scope-mismatch':
      return scopeMismatch(fault);
    case 'missing-property':
      return missingProperty(fault, registration.environment);
    case 'invalid-definition':
    case 'malformed-file':
      return fault;
  }
}

function caveatOf({ when, code }: Fault): string {
  if (when === 'first-use') return ' The application starts, and fails when this is first used.';
  return when === 'unproven' && code !== 'missing-property' ? ' Code that Wirelens cannot see may prevent this.' : '';
}
