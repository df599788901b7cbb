import { hasModifier, shortName, type ClassSummary } from '../../../jvm/class-summary';
import { enumName } from '../../../jvm/classfile/evaluation/jdk-objects';
import { explore } from '../../../jvm/classfile/evaluation/paths';
import {
  Abandoned,
  asItems,
  asText,
  Instance,
  NotKnown,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import { erasure } from '../../../jvm/types/java-type';
import { NOT_APPLICABLE } from '../../conditions/verdict';
import type { BeanDefinition } from '../../definition/bean-definition';
import type { ConditionUse, ImportUse, SelectedImport, Verdict } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { binaryName } from '../listings';
import { applyEffects } from './effects';
import { Influences } from './influences';
import { classMetadata, metadataFacade } from './metadata';
import { NESTED_CONDITION } from './nested-conditions';
import { Scene } from './scene';

const ANNOTATION = 'org.springframework.context.annotation';
const REGISTRY_POST_PROCESSOR = 'org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor';
const MOST_FACTS_SHOWN = 3;

/** What a library's `Condition` answers. Undefined when its code cannot be followed. */
export function evaluateCondition(use: ConditionUse): Verdict | undefined {
  const { type, element, phase, registration } = use;
  const { hierarchy } = registration;
  if (!type || hierarchy.isSubclass(type.name, NESTED_CONDITION)) return undefined;
  const hasPhase = hierarchy.isSubclass(type.name, `${ANNOTATION}.ConfigurationCondition`);
  const run = (scene: Scene): Verdict => {
    const { machine } = scene;
    scene.condition = use;
    const condition = scene.instantiate(type.name);
    if (hasPhase) {
      const isForParsing = enumName(machine.send(condition, 'getConfigurationPhase')) === 'PARSE_CONFIGURATION';
      if (isForParsing !== (phase === 'parse')) return NOT_APPLICABLE;
    }
    const context = scene.contextAs(`${ANNOTATION}.ConditionContext`);
    const truth = machine.truth(machine.send(condition, 'matches', context, metadataFacade(scene, element)));
    const facts = [...scene.facts].slice(-MOST_FACTS_SHOWN).join(', and ');
    return { truth, reason: facts || `\`${shortName(type.name)}\` ${truth ? 'passes' : 'fails'}` };
  };
  const question = hasPhase ? `${type.name} ${phase}` : type.name;
  const verdicts = evaluateOrRecall(registration, type, [question, element.annotations], run);
  return verdicts?.every(({ truth }) => truth === verdicts[0]?.truth) ? verdicts[0] : undefined;
}

/** What a library's `ImportSelector` imports. */
export function evaluateSelector({ type, importer, registration, location }: ImportUse): SelectedImport[] | undefined {
  if (!type) return undefined;
  const selections = evaluateOrRecall(registration, type, [type.name, importer], (scene) => {
    const selector = scene.instantiate(type.name);
    const isDeferred = registration.hierarchy.isSubclass(type.name, `${ANNOTATION}.DeferredImportSelector`);
    if (isDeferred && scene.machine.send(selector, 'getImportGroup') !== null)
      throw new Abandoned('it answers as a group');
    const names = asItems(scene.machine.send(selector, 'selectImports', classMetadata(scene, importer)));
    return { names: names.map((name) => binaryName(registration, asText(name))), effects: scene.pending.effects() };
  });
  if (
    !selections ||
    !applyEffects(
      registration,
      selections.map(({ effects }) => effects),
      type,
      location,
    )
  )
    return undefined;
  const uncertain = `the selector \`${shortName(type.name)}\` decides at run time`;
  return [...new Set(selections.flatMap(({ names }) => names))].map((className) =>
    selections.every(({ names }) => names.includes(className)) ? className : { className, uncertain },
  );
}

/** Registers what a library's `ImportBeanDefinitionRegistrar` does, and says whether its code could be followed. */
export function evaluateRegistrar({ type, importer, registration, location }: ImportUse): boolean {
  if (!type || !registration.hierarchy.isSubclass(type.name, `${ANNOTATION}.ImportBeanDefinitionRegistrar`))
    return false;
  const effects = evaluate(registration, type, (scene) => {
    const generator = new Instance(`${ANNOTATION}.FullyQualifiedAnnotationBeanNameGenerator`);
    scene.machine.send(
      scene.instantiate(type.name),
      'registerBeanDefinitions',
      classMetadata(scene, importer),
      scene.registry,
      generator,
    );
    return scene.pending.effects();
  });
  return effects !== undefined && applyEffects(registration, effects, type, location);
}

/** The same for a `BeanFactoryPostProcessor` that a library both defines and makes. */
export function evaluatePostProcessor(definition: BeanDefinition, registration: Registration): boolean {
  const { instantiation } = definition;
  const maker =
    instantiation.kind === 'method'
      ? instantiation.factoryClass
      : registration.classPath.find(erasure(definition.type));
  const effects = evaluate(registration, maker, (scene) => {
    const { machine, registry } = scene;
    const processor = scene.initialise(create(scene, definition));
    if (machine.truth(machine.isInstance(processor, REGISTRY_POST_PROCESSOR)))
      machine.send(processor, 'postProcessBeanDefinitionRegistry', registry);
    machine.send(processor, 'postProcessBeanFactory', registry);
    return scene.pending.effects();
  });
  return effects !== undefined && maker !== undefined && applyEffects(registration, effects, maker, definition.cause);
}

/** The same for an `ApplicationContextInitializer`. */
export function evaluateInitializer(type: ClassSummary, registration: Registration): boolean {
  const effects = evaluate(registration, type, (scene) => {
    scene.machine.send(scene.machine.construct(type.name, '()V', []), 'initialize', scene.context);
    return scene.pending.effects();
  });
  return effects !== undefined && applyEffects(registration, effects, type, undefined);
}

function create(scene: Scene, { instantiation, type }: BeanDefinition): JavaValue {
  const [declared] = instantiation.kind === 'method' ? instantiation.overloads : [];
  if (!declared) {
    const instance = scene.instantiate(erasure(type));
    // Whoever wired it may have set any property.
    if (instantiation.kind === 'supplied' && instance instanceof Instance) instance.opaque = true;
    return instance;
  }
  const { owner, method } = declared;
  const [descriptor = '()V'] = scene.machine.descriptorsOf(owner.name, method.name);
  const mode = hasModifier(method, 'static') ? 'static' : 'special';
  const configuration = Object.assign(new Instance(owner.name), { opaque: true });
  const call = { owner: owner.name, name: method.name, descriptor, mode } as const;
  return scene.machine.invoke(call, mode === 'static' ? null : configuration, scene.argumentsFor(descriptor));
}

/** Most conditions and selectors ask only for properties, so one outcome serves the other contexts and later edits. */
function evaluateOrRecall<Result>(
  registration: Registration,
  type: ClassSummary,
  [question, subject]: readonly [string, object],
  run: (scene: Scene) => Result,
): Result[] | undefined {
  const follow = (): { results?: Result[]; influences: Influences } => {
    const influences = new Influences(registration);
    return { results: evaluate(registration, type, run, influences), influences };
  };
  return registration.memory.recall(question, subject, follow, ({ influences }) => influences.areSameIn(registration))
    .results;
}

/** The result of each path through a library's code. Undefined for other code, and for code that cannot be followed. */
export function evaluate<Result>(
  registration: Registration,
  type: ClassSummary | undefined,
  run: (scene: Scene) => Result,
  influences = new Influences(registration),
): Result[] | undefined {
  if (type?.origin !== 'library') return undefined;
  try {
    return explore((path) => run(new Scene(registration, type, path, influences)));
  } catch (error) {
    if (error instanceof Abandoned || error instanceof NotKnown) return undefined;
    throw error;
  }
}
