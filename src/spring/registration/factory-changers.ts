import type { Body, Step, Value } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { remembered, type Reflection } from '../reflection';
import { bodiesOf } from './code-reach';
import { methodsThat } from './factory-methods';

const CHANGES = methodsThat('changes-factory');

/** Each fills the registry that it is handed. */
const FILLERS = [
  'XmlBeanDefinitionReader',
  'AnnotatedBeanDefinitionReader',
  'ClassPathBeanDefinitionScanner',
  'BeanDefinitionReaderUtils',
];

const FACTORY_OR_DEFINITION = /^org\.springframework\.(beans\.factory|context|core)\./;

/** The workspace's classes whose code changes a bean factory that it was given. One that it makes itself is another context's. */
export const factoryChangers = remembered((reflection: Reflection): readonly ClassSummary[] => {
  const mentioning = new Set([...CHANGES, ...FILLERS].flatMap((word) => reflection.classPath.mentioning(word)));
  return [...mentioning].filter((type) =>
    bodiesOf(reflection, type).some((body) => body.steps.some((step) => changesGiven(body, step))),
  );
});

function changesGiven(body: Body, step: Step): boolean {
  if (step.kind === 'assign') return false;
  const owner = step.kind === 'new' ? erasure(step.type) : step.owner;
  if (FILLERS.some((name) => owner?.endsWith(`.${name}`))) {
    // What a filler is asked to load says nothing of whose registry it fills.
    const holders = step.kind === 'call' && step.receiver ? [step.receiver] : step.args;
    if (holders.some((value) => isGiven(body, value))) return true;
  }
  const isSprings = owner === undefined || FACTORY_OR_DEFINITION.test(owner);
  return step.kind === 'call' && CHANGES.includes(step.name) && isSprings && isGiven(body, step.receiver);
}

/** A parameter or a field, or what a call on one returns. */
function isGiven({ steps }: Body, start: Value | undefined): boolean {
  let value = start;
  while (value?.kind === 'result') {
    const step = steps[value.step];
    value = step?.kind === 'call' ? step.receiver : undefined;
  }
  return value?.kind === 'parameter' || value?.kind === 'field' || value?.kind === 'this';
}
