import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import type { ConditionOutcome, Remark } from '../../model/context';
import type { Truth } from '../../model/truth';
import type { DeclaredMethod } from '../definition/bean-definition';
import { inheritedAnnotations, type Reflection } from '../reflection';
import type { ConditionalElement, ConditionUse, Phase, Verdict } from '../registration/code-model';
import { isConfigurationCandidate } from '../registration/configuration-class';
import type { Registration, Skipped } from '../registration/registration';
import { CONDITIONAL } from '../spring-names';
import { declarativeCondition } from './declarative';
import { nestedCondition } from './nested';

export interface Judgement {
  readonly truth: Truth;
  readonly outcomes: readonly ConditionOutcome[];
  /** Set when the truth is unknown. */
  readonly doubt?: string;
  readonly remedy?: string;
}

export interface ClassJudging {
  /** Absent: the parse phase for a configuration candidate, else the register phase. */
  readonly phase?: Phase;
  /** Read from bytecode, so that `@Inherited` conditions do not count. */
  readonly scanned: boolean;
  readonly name?: string;
  readonly registeredBy?: Remark;
  /** A failure is not recorded among the skipped. */
  readonly silent?: boolean;
}

const UNCONDITIONAL: Judgement = { truth: true, outcomes: [] };

export function judgeClass(registration: Registration, owner: ClassSummary, judging: ClassJudging): Judgement {
  const { scanned, name, registeredBy, silent } = judging;
  const annotations = scanned ? registration.annotations.on(owner) : inheritedAnnotations(registration, owner);
  const phase = judging.phase ?? (isConfigurationCandidate(registration, owner) ? 'parse' : 'register');
  const judgement = judge(registration, { owner, method: undefined, annotations }, phase);
  if (!judgement.truth && !silent) skip(registration, { owner }, judgement, name, registeredBy);
  return judgement;
}

export function judgeMethod(registration: Registration, element: DeclaredMethod): Judgement {
  const { owner, method } = element;
  const judgement = judge(
    registration,
    { owner, method, annotations: registration.annotations.on(method) },
    'register',
  );
  if (!judgement.truth) skip(registration, element, judgement);
  return judgement;
}

function skip(
  { skipped }: Registration,
  element: Skipped['element'],
  { outcomes, remedy }: Judgement,
  name?: string,
  registeredBy?: Remark,
): void {
  skipped.push({ element, name, outcomes, remedy, registeredBy });
}

/** All of an element's conditions, up to the first that fails. Mirrors `ConditionEvaluator`. */
export function judge(registration: Registration, element: ConditionalElement, phase: Phase): Judgement {
  const written = (element.method ?? element.owner).annotations;
  if (written.length === 0 && element.annotations.length === 0) return UNCONDITIONAL;
  const key = element.annotations.length ? element.annotations : written;
  const { conditions, unread } = registration.memory.recall(conditionsOn, key, () =>
    conditionsOn(registration, element),
  );
  if (conditions.length === 0 && !unread) return UNCONDITIONAL;
  let doubt = unread;
  const outcomes: ConditionOutcome[] = [];
  for (const { className, type, annotation } of conditions) {
    const { truth, reason, remedy } = evaluate({ className, type, annotation, element, phase, registration });
    if (reason) outcomes.push(outcomeOf(annotation, truth, reason));
    if (!truth) return { truth, outcomes, remedy };
    if (truth === 'unknown') doubt ??= reason;
  }
  return { truth: doubt ? 'unknown' : true, outcomes, doubt };
}

export function hasBeanCondition({ annotations }: Reflection, type: ClassSummary): boolean {
  return annotations.all(type, CONDITIONAL).some((conditional) => conditional.classes().some(isBeanCondition));
}

interface Conditions {
  readonly conditions: readonly Pick<ConditionUse, 'className' | 'type' | 'annotation'>[];
  readonly unread?: string;
}

function conditionsOn(reflection: Reflection, element: ConditionalElement): Conditions {
  // A library may be compiled against an annotation that the application lacks, and the JVM then passes over it.
  const isLost = ({ root, declaration }: MergedAnnotation): boolean =>
    element.owner.origin === 'library' &&
    // On a class path without Spring itself, the known types stand in for all of it.
    declaration.summary.origin === 'library' &&
    root.declaration.summary.origin === 'builtin' &&
    reflection.classPath.isPresent(root.type) === false;
  const conditions = element.annotations
    .filter((annotation) => annotation.type === CONDITIONAL && !isLost(annotation))
    .flatMap((conditional) => {
      const annotation = conditional.parent ?? conditional;
      return conditional
        .classes()
        .map((className) => ({ className, type: reflection.classPath.find(className), annotation }));
    })
    .sort((a, b) => rank(a.className) - rank(b.className));
  return { conditions, unread: unreadCondition(reflection, element) };
}

/** Class conditions come first, as the cheapest and the most telling; bean conditions last. */
function rank(className: string): number {
  if (className.endsWith('.OnClassCondition')) return 0;
  return isBeanCondition(className) ? 2 : 1;
}

function isBeanCondition(className: string): boolean {
  return className === 'org.springframework.boot.autoconfigure.condition.OnBeanCondition';
}

function evaluate(use: ConditionUse): Verdict {
  return (
    declarativeCondition(use) ??
    use.registration.askModels((models) => models.condition?.(use)) ??
    nestedCondition(use, judge) ?? { truth: 'unknown', reason: `the condition \`${shortName(use.className)}\` is code` }
  );
}

/** An annotation that was not found may be a condition, if its name is anything to go by. */
function unreadCondition({ annotations }: Reflection, { owner, method }: ConditionalElement): string | undefined {
  if (owner.origin !== 'workspace') return undefined;
  const unread = annotations
    .unresolvedOn(method ?? owner)
    .find(({ type }) => /Condition|Profile|\bIf[A-Z]/.test(shortName(type)));
  return unread && `the annotation \`@${shortName(unread.type)}\` was not found`;
}

function outcomeOf(annotation: MergedAnnotation, truth: Truth, reason: string): ConditionOutcome {
  return {
    condition: annotation.show(),
    outcome: truth === 'unknown' ? truth : truth ? 'passed' : 'failed',
    reason,
    location: annotation.location,
  };
}
