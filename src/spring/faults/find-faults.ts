import type { Creation } from '../creation/creation';
import type { FoundCycle, WiredBean } from '../creation/wired-bean';
import type { Fault } from '../fault';
import type { Registration } from '../registration/registration';
import { doubtFromEdits } from './edited-beans';
import { CreationOrder } from './order-certainty';
import { pointFaults } from './point-faults';
import { propertyFaults } from './property-faults';
import { scopeFaults } from './scope-faults';

const ANOTHER_ORDER = 'it may have these beans created in another order';
const CYCLES_ALLOWED = 'it may allow circular references';

/** Everything that the container would complain of, each with how surely and how soon it would. */
export function findFaults(registration: Registration, creation: Creation): Fault[] {
  const order = new CreationOrder(registration, creation);
  const beans = [...creation.beans.values()].filter((bean) => isJudged(registration, bean));
  const faults = [
    ...registration.faults.filter((fault) => !restsOnMissingLibraries(registration, fault)),
    ...beans.flatMap((bean) => [...defectsOf(bean), ...pointFaults(registration, bean, order)]),
    ...scopeFaults(registration, beans),
    ...propertyFaults(registration, beans),
    ...cycleFaults(registration, creation.cycles, order),
  ];
  const { open, hasFallback } = registration.root;
  return faults.map((fault) => {
    if (fault.when !== 'start-up') return fault;
    const doubt = open ?? doubtFromEdits(registration, fault);
    return doubt || hasFallback || isGivenArguments(fault, order) ? { ...fault, when: 'unproven', doubt } : fault;
  });
}

function isGivenArguments(fault: Fault, order: CreationOrder): boolean {
  if (fault.code !== 'missing-bean' && fault.code !== 'ambiguous-bean') return false;
  return fault.point.timing === 'construction' && order.mayBeGivenArguments(fault.bean);
}

/** A library's bean counts only where it provably stops start-up. */
function isJudged({ lacksLibraries }: Registration, { definition, stage }: WiredBean): boolean {
  return definition.origin === 'workspace' ? stage !== 'uncertain' : stage === 'start-up' && !lacksLibraries;
}

function restsOnMissingLibraries({ lacksLibraries }: Registration, fault: Fault): boolean {
  if (fault.code !== 'duplicate-bean') return false;
  const libraries = [fault.first, fault.second].filter(
    ({ origin, location }) => origin === 'library' && !location,
  ).length;
  return lacksLibraries && libraries > 0;
}

function defectsOf({ definition: bean, defects, stage }: WiredBean): Fault[] {
  const when = stage === 'start-up' ? stage : 'first-use';
  const known = defects.filter(({ type, location }) => !type?.damaged && (bean.origin === 'workspace' || location));
  return known.map((defect) => ({ code: 'invalid-definition', bean, ...defect, when }));
}

function cycleFaults(registration: Registration, cycles: readonly FoundCycle[], order: CreationOrder): Fault[] {
  const faults = new Map<string, Fault>();
  for (const { steps, refusal, mayBeDisallowed, stage, dependsOnOrder } of cycles) {
    const beans = steps.map(({ bean }) => bean);
    const libraries = beans.filter(({ origin }) => origin === 'library').length;
    if (
      stage === 'uncertain' ||
      libraries === beans.length ||
      (libraries > 0 && (registration.lacksLibraries || !refusal))
    )
      continue;
    // A bean that holds itself, where that is allowed, is an idiom for reaching its own proxy.
    if (!refusal && steps.length === 1) continue;
    const isAvoidable = steps.some(({ point }) => point?.dispensable || point?.mayBeSkipped);
    const isProven = (): boolean => !isAvoidable && (!dependsOnOrder || order.isCertain(beans));
    const unrefused = mayBeDisallowed ? 'unproven' : 'tolerated';
    const when = !refusal ? unrefused : stage === 'first-use' ? stage : isProven() ? 'start-up' : 'unproven';
    const key = beans
      .map(({ name }) => name)
      .sort()
      .join('\n');
    if (!faults.has(key) || when === 'start-up')
      faults.set(key, {
        code: 'circular-dependency',
        steps,
        refusal: refusal ?? (mayBeDisallowed ? 'disallowed' : undefined),
        when,
        doubt: when !== 'unproven' || isAvoidable ? undefined : refusal ? ANOTHER_ORDER : CYCLES_ALLOWED,
      });
  }
  return [...faults.values()];
}
