import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Fault } from '../fault';
import { isSpringsOwn } from '../reflection';
import { reachOf, type ClassCode, type CodeReach } from '../registration/code-reach';
import { perEdit } from '../registration/derived';
import { classesThatMay, hasEffect } from '../registration/factory-methods';
import { isMarkedFor } from '../registration/library-marks';
import type { Registration } from '../registration/registration';
import { CONDITION, FACTORY_POST_PROCESSOR } from '../spring-names';
import { mayAllowOverriding } from './overriding';

const PROCESSOR = 'org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor';
const TAKES_OVER = /^(postProcess(Before|After)Instantiation|determineCandidateConstructors)$/;
const OVERRIDE_CONFIGURER = 'org.springframework.beans.factory.config.PropertyOverrideConfigurer';
const RUNS_EARLY = [FACTORY_POST_PROCESSOR, CONDITION];
const EXCLUDE_FILTER = 'org.springframework.boot.context.TypeExcludeFilter';

type BeanTest = (bean: BeanDefinition) => boolean;

/** The code that starts in one class, and the beans that it may change. */
interface Editor {
  readonly type?: ClassSummary;
  readonly edits: BeanTest;
}

/** Why code may remove, replace or rework a bean at fault before Spring comes to create it. */
export function doubtFromEdits(registration: Registration, fault: Fault): string | undefined {
  if (fault.code === 'duplicate-bean')
    return fault.overridable && mayAllowOverriding(registration) ? 'overriding may be allowed' : undefined;
  for (const bean of beansAt(fault)) {
    const editor = editorOf(registration, bean);
    if (editor)
      return `${editor.type ? `\`${shortName(editor.type.name)}\`` : 'a post-processor'} may change \`${bean.name}\``;
  }
  return undefined;
}

export function mayBeEdited(registration: Registration, bean: BeanDefinition): boolean {
  return editorOf(registration, bean) !== undefined;
}

function editorOf(registration: Registration, bean: BeanDefinition): Editor | undefined {
  return editorsOf(registration).find(({ edits }) => edits(bean));
}

function beansAt(fault: Fault): readonly BeanDefinition[] {
  if (fault.code === 'circular-dependency') return fault.steps.map(({ bean }) => bean);
  if (fault.code === 'scope-mismatch') return [fault.target, ...(fault.holder ? [fault.holder.bean] : [])];
  return 'bean' in fault && fault.bean ? [fault.bean] : [];
}

const editorsOf = perEdit((registration): readonly Editor[] => {
  const { registry, classPath, opaque } = registration;
  const own = opaque.ownCode();
  const added = own.flatMap(({ calls, classes }) => (calls.has('addBeanPostProcessor') ? [...classes] : []));
  const processors = [...registry.ofType(PROCESSOR).map(({ type }) => erasure(type)), ...added]
    .flatMap((name) => classPath.find(name) ?? [])
    .filter((type) => !isSpringsOwn(type) && type.methods.some(({ name }) => TAKES_OVER.test(name)));
  const makesAllLazy = opaque.find(
    ({ isEarly }, { calls, registers }) =>
      (!registers && calls.has('getBeanDefinitionNames') && calls.has('setLazyInit')) ||
      (isEarly === true && calls.has('setLazyInitialization')),
  );
  if (makesAllLazy) return [{ type: makesAllLazy.type, edits: () => true }];
  const each = (
    codes: readonly ClassCode[],
    test: (registration: Registration, code: ClassCode) => BeanTest | undefined,
  ): Editor[] =>
    codes.flatMap((code) => {
      const edits = test(registration, code);
      return edits ? { type: code.types[0], edits } : [];
    });
  const ofProcessors = (origin: ClassSummary['origin']): ClassCode[] =>
    processors.filter((type) => type.origin === origin).map((type) => reachOf(registration, type));
  return [
    ...each(own, editsOf),
    ...each(own, smallEditsOf),
    ...(registry.ofType(OVERRIDE_CONFIGURER).length > 0 ? [{ edits: hasReferences }] : []),
    ...each(earlyLookups(registration), namedBy),
    ...each(ofProcessors('workspace'), targetsOf),
    ...each([...ofProcessors('library'), ...opaque.libraryCode().filter(editsOthers)], markedFor),
  ];
});

/** The code of conditions and factory post-processors that asks for beans, which are then made without injection. */
function earlyLookups(registration: Registration): ClassCode[] {
  const { hierarchy } = registration;
  return classesThatMay(registration, 'looks-up')
    .filter((type) => RUNS_EARLY.some((name) => hierarchy.isSubclass(type.name, name)))
    .map((type) => reachOf(registration, type));
}

function hasReferences({ properties = [] }: BeanDefinition): boolean {
  return properties.some(({ value }) => value.kind === 'reference');
}

function editsOf(registration: Registration, code: CodeReach): BeanTest | undefined {
  const { calls, classes, strings } = code;
  if (hasEffect(code, 'changes-all')) return () => true;
  if ([...classes].some((name) => registration.hierarchy.isSubclass(name, EXCLUDE_FILTER)))
    return ({ source }) => source === 'scan';
  if (editsOthers(code)) return targetsOf(registration, code);
  const mayOverride = calls.has('registerBeanDefinition') && registration.allowsOverriding !== false;
  return mayOverride || calls.has('registerSingleton') ? ({ name }) => strings.has(name) : undefined;
}

function editsOthers(code: CodeReach): boolean {
  const { calls, strings } = code;
  const reworks = strings.has('preferredConstructors') || hasEffect(code, 'reworks');
  return (
    (reworks && calls.has('getBeanDefinition')) || calls.has('removeBeanDefinition') || hasEffect(code, 'changes-all')
  );
}

function markedFor(registration: Registration, code: CodeReach): BeanTest {
  return (bean) => isMarkedFor(registration, code, bean);
}

/** These can mend only a bean that has what they set. */
function smallEditsOf(registration: Registration, code: CodeReach): BeanTest | undefined {
  const { calls } = code;
  const [order, callbacks] = [calls.has('setDependsOn'), hasEffect(code, 'sets-callbacks')];
  if (!calls.has('getBeanDefinition') || !(order || callbacks)) return undefined;
  const isTarget = targetsOf(registration, code);
  return (bean) =>
    ((order && Boolean(bean.needs?.some(({ dependsOn }) => dependsOn))) ||
      (callbacks && Boolean(bean.initMethod ?? bean.destroyMethod))) &&
    isTarget(bean);
}

/** Those that the code names, or any bean if it names none. */
function targetsOf(registration: Registration, code: CodeReach): BeanTest {
  const isNamed = namedBy(registration, code);
  return registration.registry.all().some(isNamed) ? isNamed : () => true;
}

/** By name, class or annotation. */
function namedBy({ hierarchy, classPath, annotations }: Registration, code: CodeReach): BeanTest {
  const classes = [...code.classes].filter((name) => !name.startsWith('java.'));
  return ({ name, type }) => {
    const summary = classPath.find(erasure(type));
    return (
      code.strings.has(name) ||
      classes.some((each) => hierarchy.isA(type, each) || (summary !== undefined && annotations.has(summary, each)))
    );
  };
}
