import {
  classType,
  hasModifier,
  Modifier,
  type Annotation,
  type Field,
  type Method,
  type Parameter,
} from '../../class-summary';
import { erasedSignature } from '../../types/java-type';
import { VOID, type LinkedMethod, type Members } from '../link/members';
import { accessOf, isInstanceField, lombokAnnotation, parameterFor, passedOn, type LombokClass } from './lombok-class';
import { isSet } from './lombok-config';
import { isNonNull } from './nullness';

interface Request {
  readonly trigger: Annotation;
  readonly fields: readonly Field[];
  readonly access: number | undefined;
  readonly staticName?: unknown;
}

/** Mirrors `HandleConstructor`, and the calls that the handlers of `@Data`, `@Value` and `@Builder` make to it. */
export function generateConstructors(
  type: LombokClass,
  members: Members,
): { constructors: LinkedMethod[]; factories: LinkedMethod[] } {
  const constructors: LinkedMethod[] = [];
  const factories: LinkedMethod[] = [];
  for (const request of requestsOf(type, members)) {
    const { staticName, access, fields } = request;
    if (access === undefined) continue;
    const method = constructorFor(type, request);
    const hasFactory = typeof staticName === 'string' && staticName !== '';
    const modifiers = hasFactory || type.source.kind === 'enum' ? Modifier.private : access;
    constructors.push({ method: { ...method, modifiers }, assigns: fields.map((field) => field.name) });
    if (!hasFactory) continue;
    const returnType = classType(type.source.name);
    factories.push({
      method: { ...method, name: staticName, modifiers: access | Modifier.static, returnType, annotations: [] },
    });
  }
  return {
    constructors: [...constructors, ...superBuilderConstructor(type), ...exceptionConstructors(type, members)],
    factories,
  };
}

function requestsOf(type: LombokClass, members: Members): Request[] {
  const { required, all } = argumentsOf(type, members.fields);
  const byAnnotation = new Map([
    ['lombok.NoArgsConstructor', []],
    ['lombok.RequiredArgsConstructor', required],
    ['lombok.AllArgsConstructor', all],
  ]);
  const explicit = type.annotations.flatMap((trigger): Request[] => {
    const fields = byAnnotation.get(trigger.type);
    return fields
      ? [{ trigger, fields, access: accessOf(trigger, 'access'), staticName: trigger.values.staticName }]
      : [];
  });
  const written = members.constructors.filter(({ method }) => !lombokAnnotation(method, 'Tolerate'));
  const requests = explicit.length > 0 || written.length > 0 ? explicit : impliedRequests(type, required, all);

  const trigger = lombokAnnotation(type, 'Data') ?? lombokAnnotation(type, 'Value');
  const hasNoArgs =
    requests.some(({ fields }) => fields.length === 0) || written.some(({ method }) => method.parameters.length === 0);
  const wantsExtra = isSet(type.config, 'lombok.noArgsConstructor.extraPrivate') && !type.source.syntax.superclass;
  return trigger && wantsExtra && !hasNoArgs
    ? [...requests, { trigger, fields: [], access: Modifier.private }]
    : requests;
}

/** For a class with no constructor and no constructor annotation. */
function impliedRequests(type: LombokClass, required: readonly Field[], all: readonly Field[]): Request[] {
  const [utility, builder, superBuilder, value, data] = [
    'UtilityClass',
    'Builder',
    'SuperBuilder',
    'Value',
    'Data',
  ].map((name) => lombokAnnotation(type, name));
  if (utility) return [{ trigger: utility, fields: [], access: Modifier.private }];
  if (builder) return [{ trigger: builder, fields: all, access: 0 }];
  const trigger = value ?? data;
  if (!trigger || superBuilder) return [];
  return [
    { trigger, fields: value ? all : required, access: Modifier.public, staticName: trigger.values.staticConstructor },
  ];
}

function argumentsOf({ source }: LombokClass, fields: readonly Field[]): { required: Field[]; all: Field[] } {
  const initialized = new Set(source.syntax.fields.filter((field) => field.initialized).map((field) => field.name));
  // `@Builder.Default` moves the initialiser out of the field.
  const isOpen = (field: Field): boolean =>
    !initialized.has(field.name) || lombokAnnotation(field, 'Builder$Default') !== undefined;
  const isMarked = ({ annotations, typeAnnotations = [] }: Field): boolean =>
    [...annotations, ...typeAnnotations].some((annotation) => isNonNull(annotation.type));
  const own = fields.filter(isInstanceField);
  return {
    required: own.filter((field) => isOpen(field) && (hasModifier(field, 'final') || isMarked(field))),
    all: own.filter((field) => isOpen(field) || !hasModifier(field, 'final')),
  };
}

function constructorFor(type: LombokClass, { trigger, fields }: Request): Method {
  const parameters = fields.map((field) => parameterFor(type, field));
  const annotations = passedOn(trigger, 'onConstructor');
  if (parameters.length > 0 && isSet(type.config, 'lombok.anyConstructor.addConstructorProperties')) {
    const items = parameters.map(({ name = '' }) => name);
    annotations.unshift({ type: 'java.beans.ConstructorProperties', values: { value: { kind: 'array', items } } });
  }
  const { location } = trigger;
  return {
    name: '<init>',
    modifiers: 0,
    typeParameters: [],
    parameters,
    returnType: VOID,
    annotations,
    generatedBy: 'lombok',
    location,
  };
}

function superBuilderConstructor(type: LombokClass): LinkedMethod[] {
  const trigger = lombokAnnotation(type, 'SuperBuilder');
  if (!trigger) return [];
  const { name } = type.source;
  const builder = classType(`${name}$${name.replace(/.*[.$]/, '')}Builder`, { kind: 'wildcard' }, { kind: 'wildcard' });
  const parameters = [{ name: 'b', type: builder, annotations: [], location: trigger.location }];
  const method = constructorFor(type, { trigger, fields: [], access: Modifier.protected });
  return [{ method: { ...method, modifiers: Modifier.protected, parameters } }];
}

/** Mirrors `HandleStandardException`, which leaves out those that are written. */
function exceptionConstructors(type: LombokClass, { constructors }: Members): LinkedMethod[] {
  const trigger = lombokAnnotation(type, 'StandardException');
  if (!trigger) return [];
  const parameter = (name: string, className: string): Parameter => ({
    name,
    type: classType(className),
    annotations: [],
    location: trigger.location,
  });
  const [message, cause] = [parameter('message', 'java.lang.String'), parameter('cause', 'java.lang.Throwable')];
  const written = constructors.map(({ method }) => erasedSignature(method.parameters));
  const modifiers = accessOf(trigger, 'access') ?? Modifier.public;
  const method = constructorFor(type, { trigger, fields: [], access: modifiers });
  return [[], [message], [cause], [message, cause]]
    .filter((parameters) => !written.includes(erasedSignature(parameters)))
    .map((parameters) => ({ method: { ...method, modifiers, parameters } }));
}
