import type { FileSystem } from '../../../model/host';
import type { Fix } from '../../../model/problem';
import type { Fault } from '../../../spring/fault';
import type { Registration } from '../../../spring/registration/registration';
import { fixAmbiguousBean } from './ambiguous-bean';
import { fixCircularDependency } from './circular-dependency';
import { fixDuplicateBean } from './duplicate-bean';
import { Fixer } from './edit/change';
import type { FixContext } from './fix-context';
import { fixInvalidDefinition } from './invalid-definition';
import { fixMissingBean } from './missing-bean';
import { fixMissingProperty } from './missing-property';
import { fixScopeMismatch } from './scope-mismatch';
import { fixWrongBeanType } from './wrong-bean-type';

/**
 * Proposals for one fault, best first. Each compiles, as far as can be told, and leaves the code's own work at
 * start-up intact; whether it cures the fault is for a trial on the model to show.
 */
export function fixesFor(
  fault: Fault,
  { registration }: { readonly registration: Registration },
  files: FileSystem,
): Fix[] {
  const context: FixContext = { registration, fixer: new Fixer(files, registration.classPath) };
  switch (fault.code) {
    case 'missing-bean':
      return fixMissingBean(fault, context);
    case 'ambiguous-bean':
      return fixAmbiguousBean(fault, context);
    case 'circular-dependency':
      return fixCircularDependency(fault, context);
    case 'duplicate-bean':
      return fixDuplicateBean(fault, context);
    case 'wrong-bean-type':
      return fixWrongBeanType(fault, context);
    case 'invalid-definition':
      return fixInvalidDefinition(fault, context);
    case 'scope-mismatch':
      return fixScopeMismatch(fault, context);
    case 'missing-property':
      return fixMissingProperty(fault, context);
    case 'malformed-file':
      return [];
  }
}
