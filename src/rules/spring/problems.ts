import type { FileSystem } from '../../model/host';
import type { Problem } from '../../model/problem';
import type { Evaluation } from '../../spring/evaluate';
import type { Fault } from '../../spring/fault';
import type { Registration } from '../../spring/registration/registration';
import { ambiguousBean } from './ambiguous-bean';
import { circularDependency } from './circular-dependency';
import { duplicateBean } from './duplicate-bean';
import type { Finding } from './finding';
import { fixesFor } from './fixes/fixes';
import { missingBean } from './missing-bean';
import { missingProperty } from './missing-property';
import { scopeMismatch } from './scope-mismatch';
import { wrongBeanType } from './wrong-bean-type';

/** An evaluation's faults as problems of the named contexts. They hold on to `evaluated`, not to what it gives. */
export function problemsOf(evaluated: () => Evaluation, contexts: readonly string[], files: FileSystem): Problem[] {
  const evaluation = evaluated();
  return evaluation.faults.map((fault, index) => ({
    ...problemOf(fault, evaluation.registration, contexts),
    fixes: fixesOf(evaluated, index, files),
  }));
}

export function problemOf(fault: Fault, registration: Registration, contexts: readonly string[]): Problem {
  const { message, location, related = [], bean } = findingOf(fault, registration);
  return {
    code: fault.code,
    severity: fault.when === 'start-up' ? 'error' : 'warning',
    message: message + caveatOf(fault, registration),
    location: location ?? registration.root.location,
    contexts,
    related: related.filter((remark) => remark.location),
    bean: bean?.name,
  };
}

function fixesOf(evaluated: () => Evaluation, index: number, files: FileSystem): Problem['fixes'] {
  return () => {
    const evaluation = evaluated();
    const fault = evaluation.faults[index];
    return fault ? fixesFor(fault, evaluation, files) : [];
  };
}

function findingOf(fault: Fault, registration: Registration): Finding {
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

function caveatOf(fault: Fault, { root }: Registration): string {
  if (fault.when === 'unproven' && root.hasFallback) return ' When this context fails, the code starts another.';
  if (fault.when === 'unproven')
    return fault.code === 'missing-property' || fault.code === 'malformed-file'
      ? ''
      : ` Code that Wirelens cannot see may prevent this${fault.doubt ? `: ${fault.doubt}` : ''}.`;
  if (fault.when !== 'first-use') return '';
  const takesArguments =
    fault.code === 'missing-bean' && fault.bean.scope === 'prototype' && fault.point.timing === 'construction';
  return ` The application starts, and fails when this is first used${takesArguments ? ', unless the caller passes the argument' : ''}.`;
}
