import type { Body, Call, Step, Value } from '../../jvm/body';
import { hasModifier, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { DeclaredMethod } from '../definition/bean-definition';
import { isSpringsOwn, remembered, subtypesOf, type Reflection } from '../reflection';

/** What a class's code, and the code beside it that it uses, names and calls. */
export interface CodeReach {
  readonly classes: ReadonlySet<string>;
  readonly strings: ReadonlySet<string>;
  readonly calls: ReadonlySet<string>;
}

/** The reach of one class. */
export interface ClassCode extends CodeReach {
  /** Those that were read, the class itself first. */
  readonly types: readonly ClassSummary[];
  readonly bodies: readonly Body[];
}

export interface MethodCode {
  readonly owner: ClassSummary;
  readonly method: Method;
  readonly body: Body;
}

/** A registrar's helpers are few; following further would only read its whole library. */
const MOST_CLASSES_READ = 40;

/** Spring makes one of the class that a selector returns, and asks that in the selector's place. */
const IMPORT_GROUP = 'org.springframework.context.annotation.DeferredImportSelector$Group';
export const REGISTRY =
  /^org\.springframework\..*(BeanFactory|BeanDefinitionRegistry|BeanRegistry|ApplicationContext)$/;

export const reachOf = remembered((reflection: Reflection, start: ClassSummary): ClassCode => {
  const bodies: Body[] = [];
  const toRead = new Set(reflection.hierarchy.superclasses(start));
  for (const type of toRead) {
    const own = bodiesOf(reflection, type);
    bodies.push(...own);
    for (const used of own.flatMap((body) => usedBy(reflection, type, body)))
      if (toRead.size < MOST_CLASSES_READ) toRead.add(used);
  }
  return { ...namedIn(reflection, bodies), types: [...toRead], bodies };
});

/** The reach of one method: of its own class, only the methods that it calls or shares a field with. */
export function reachOfMethod(reflection: Reflection, { owner, method }: DeclaredMethod): ClassCode {
  const { classPath, hierarchy } = reflection;
  const family = hierarchy.superclasses(owner);
  const members = family
    .flatMap((type) => methodsOf(reflection, type))
    .map((each) => ({ ...each, fields: fieldsIn(each.body) }));
  const reached = new Set(members.filter((each) => each.method === method));
  for (const { body, fields } of reached) {
    const { calls } = namedIn(reflection, [body]);
    for (const each of members)
      if (calls.has(each.method.name) || each.fields.some((name) => fields.includes(name))) reached.add(each);
  }
  const own = [
    ...[...reached].map(({ body }) => body),
    ...family.flatMap((type) => classPath.staticInitializer(type) ?? []),
  ];
  const used = new Set(own.flatMap((body) => usedBy(reflection, owner, body)).filter((type) => !family.includes(type)));
  const beyond = [...used].map((type) => reachOf(reflection, type));
  const bodies = [...new Set([...own, ...beyond.flatMap((each) => each.bodies)])];
  return { ...namedIn(reflection, bodies), types: [owner, ...beyond.flatMap(({ types }) => types)], bodies };
}

/** The classes beside `user` that it makes, calls or reads a constant of, and other libraries' that it hands a registry. */
function usedBy(reflection: Reflection, user: ClassSummary, body: Body): ClassSummary[] {
  const { classPath } = reflection;
  const isBeside = (type: ClassSummary): boolean =>
    type.container === user.container || (type.origin === 'workspace' && user.origin === 'workspace');
  const holders = (user.origin === 'workspace' ? valuesIn(body) : []).flatMap(
    (value) => (value.kind === 'field' && value.owner && classPath.find(value.owner)) || [],
  );
  const used = body.steps.flatMap((step) => {
    const type = classPath.find(step.kind === 'new' ? erasure(step.type) : (step.kind === 'call' && step.owner) || '');
    if (!type || step.kind !== 'call') return type && isBeside(type) ? [type] : [];
    if (!isBeside(type)) return takesRegistry(type, step.name) ? [type] : [];
    const isOpen = type.origin === 'workspace' && type !== user && hasModifier(type, 'abstract');
    return isOpen ? [type, ...subtypesOf(reflection, type.name)] : [type];
  });
  const groups = body.returns.flatMap((value) =>
    value.kind === 'class' && reflection.hierarchy.isSubclass(value.name, IMPORT_GROUP)
      ? (classPath.find(value.name) ?? [])
      : [],
  );
  return [...used, ...[...holders, ...groups].filter(isBeside)];
}

function takesRegistry(type: ClassSummary, method: string): boolean {
  if (type.origin !== 'library' || isSpringsOwn(type)) return false;
  return type.methods.some(
    ({ name, parameters }) => name === method && parameters.some((each) => REGISTRY.test(erasure(each.type))),
  );
}

export function namedIn({ classPath }: Reflection, bodies: readonly Body[]): CodeReach {
  const reach = { classes: new Set<string>(), strings: new Set<string>(), calls: new Set<string>() };
  for (const body of bodies) {
    for (const value of valuesIn(body)) {
      if (value.kind === 'class') reach.classes.add(value.name);
      else if (value.kind === 'literal' && typeof value.value === 'string') reach.strings.add(value.value);
      else if (value.kind === 'unknown' && value.pattern) reach.strings.add(value.pattern.replace(/\*.*/s, ''));
    }
    for (const step of body.steps) {
      if (step.kind === 'call' && !finishesBuilder(step)) reach.calls.add(step.name);
      if (step.kind === 'new') reach.classes.add(erasure(step.type));
    }
  }
  for (const text of reach.strings)
    if (/^[\w$]+(\.[\w$]+)+$/.test(text) && classPath.find(text)) reach.classes.add(text);
  return reach;
}

/** A builder's `getBeanDefinition()` gives a new definition. A reference to the registry's has no arguments either. */
function finishesBuilder({ name, args, deferred }: Call): boolean {
  return name === 'getBeanDefinition' && args.length === 0 && !deferred;
}

/** Its constructors and methods that have a body. */
export function methodsOf({ classPath }: Reflection, owner: ClassSummary): MethodCode[] {
  return [...owner.constructors, ...owner.methods].flatMap((method) => {
    const body = classPath.body(owner, method);
    return body ? { owner, method, body } : [];
  });
}

export function bodiesOf(reflection: Reflection, type: ClassSummary): Body[] {
  const bodies = methodsOf(reflection, type).map(({ body }) => body);
  return bodies.concat(reflection.classPath.staticInitializer(type) ?? []);
}

function fieldsIn(body: Body): string[] {
  const read = valuesIn(body).flatMap((value) => (value.kind === 'field' ? value.name : []));
  return [...read, ...body.steps.flatMap((step) => (step.kind === 'assign' ? step.field : []))];
}

function valuesIn({ steps, returns, loose = [] }: Body): Value[] {
  return [...returns, ...loose, ...steps.flatMap(operands)].flatMap(leaves);
}

function operands(step: Step): readonly Value[] {
  if (step.kind === 'assign') return [step.value];
  return step.kind === 'call' && step.receiver ? [step.receiver, ...step.args] : step.args;
}

function leaves(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'array':
      return value.items.flatMap(leaves);
    case 'choice':
      return value.options.flatMap(leaves);
    case 'lambda':
      return value.returns.flatMap(leaves);
    default:
      return [value];
  }
}
