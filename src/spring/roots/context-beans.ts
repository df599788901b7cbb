import type { Step, Value } from '../../jvm/body';
import { classType, shortName } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import { classDefinition } from '../definition/annotated-definition';
import { suppliedBean, type BeanDefinition, type Need } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import type { ContextDraft } from './context-draft';
import { classOrPackage } from './root';
import { flatten, isNull, textOf, type Invocation, type StartUpValue } from './start-up-value';

/** Classes, packages and XML locations. False if one is not known. */
export function addSources(draft: ContextDraft, { args, location }: Invocation, strings = draft.kind.strings): boolean {
  return flatten(args).every((arg) => {
    const text = textOf(arg);
    const at = (arg.kind === 'literal' && arg.location) || location;
    if (arg.kind === 'class') draft.sources.push({ kind: 'class', name: arg.name, location });
    else if (text === undefined) return false;
    else if (strings === 'scan' && !text.endsWith('.xml')) draft.sources.push(classOrPackage(text, at));
    else {
      const resource = strings === 'file' && !/^[\w*]{2,}:/.test(text) ? `file:${text.replace(/^\//, '')}` : text;
      draft.sources.push({ kind: 'xml', resource, location: at });
    }
    return true;
  });
}

/** `getBean` with a literal name, a class, or both. */
export function beanRequest(args: readonly (StartUpValue | Value)[], location: Location | undefined): Need | undefined {
  const [first] = args;
  const name = first?.kind === 'literal' && typeof first.value === 'string' ? first : undefined;
  const [type, ...others] = name ? args.slice(1) : args;
  if (others.length > 0 || (type ? type.kind !== 'class' : !name)) return undefined;
  return {
    member: 'getBean',
    name: name && String(name.value),
    type: type?.kind === 'class' ? classType(type.name) : undefined,
    timing: 'construction',
    location,
    nameLocation: name?.location,
  };
}

/** `registerBean([name,] type [, supplier])`. False for a customiser or explicit constructor arguments. */
export function registerBean(draft: ContextDraft, { args, location }: Invocation): boolean {
  const [first] = args;
  const isNamed = first !== undefined && first.kind !== 'class';
  const name = isNamed ? textOf(first) : undefined;
  const [type, supplier, ...rest] = isNamed ? args.slice(1) : args;
  if (type?.kind !== 'class' || rest.length > 0 || (isNamed && name === undefined && !isNull(first))) return false;
  if (supplier && (supplier.kind !== 'lambda' || supplier.steps.some(isSetter))) return false;
  const supplied: Partial<BeanDefinition> = supplier
    ? { instantiation: { kind: 'supplied', populated: true }, needs: supplier.steps.flatMap(requestsOf) }
    : {};
  draft.actions.push((registration) => {
    const definition = codeDefinition(registration, type.name, draft.kind.annotationConfig ?? false);
    const registeredBy = { message: `\`registerBean\` in \`${shortName(draft.origin.name)}\``, location };
    registration.register({ ...definition, ...supplied, name: name ?? definition.name, registeredBy });
  });
  return true;
}

/** `registerSingleton(name, new Type(…))`. */
export function registerSingleton(draft: ContextDraft, { args: [written, object], location }: Invocation): boolean {
  const name = textOf(written);
  if (name === undefined || object?.kind !== 'object') return false;
  const registeredBy = { message: `\`registerSingleton\` in \`${shortName(draft.origin.name)}\``, location };
  const definition = suppliedBean(name, classType(object.type), { source: 'singleton', registeredBy, location });
  draft.actions.push((registration) => registration.registry.put(definition));
  return true;
}

/** Only an annotation context reads the class's annotations for its name and scope. */
function codeDefinition(registration: Registration, className: string, annotated: boolean): BeanDefinition {
  const type = registration.classPath.find(className);
  if (type && annotated) return classDefinition(registration, type, 'root');
  return suppliedBean(
    className,
    { ...classType(className), unresolved: !type },
    {
      instantiation: { kind: 'constructor' },
      origin: type?.origin === 'workspace' ? 'workspace' : 'library',
      location: type?.location,
    },
  );
}

function isSetter(step: Step): boolean {
  return step.kind === 'call' && step.name.startsWith('set');
}

function requestsOf(step: Step): Need[] {
  const isRequest = step.kind === 'call' && step.name === 'getBean' && !step.conditional;
  const need = isRequest ? beanRequest(step.args, step.location) : undefined;
  return need ? [need] : [];
}
