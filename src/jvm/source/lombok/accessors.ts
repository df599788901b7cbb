import { classType, hasModifier, Modifier, type Annotation, type Field, type Method } from '../../class-summary';
import { VOID, type LinkedMethod } from '../link/members';
import type { MethodSyntax } from '../syntax/syntax';
import {
  accessOf,
  accessorsOf,
  copiedAnnotations,
  isInstanceField,
  lombokAnnotation,
  parameterFor,
  passedOn,
  propertyName,
  type LombokClass,
} from './lombok-class';
import { isSet } from './lombok-config';

/** Mirrors `HandleGetter` and `HandleSetter`. */
export function generateAccessors(type: LombokClass, fields: readonly Field[]): LinkedMethod[] {
  const signature = ({ name, parameters }: Method | MethodSyntax): string =>
    `${name.toLowerCase()}/${parameters?.length}`;
  const onClass = (...names: string[]): Annotation | undefined =>
    names.map((name) => lombokAnnotation(type, name)).find(Boolean);
  const [allGetters, allSetters] = [onClass('Getter', 'Data', 'Value'), onClass('Setter', 'Data')];
  const accessors = [
    ...fields.map((field) => getterFor(type, field, triggerOf(field, 'Getter', allGetters))),
    ...fields.map((field) => setterFor(type, field, triggerOf(field, 'Setter', allSetters))),
  ].filter((accessor) => accessor !== undefined);
  const written = new Set(accessors.length > 0 ? type.source.methods.map(signature) : []);
  return accessors.filter(({ method }) => !written.has(signature(method)));
}

function getterFor(type: LombokClass, field: Field, trigger: Annotation | undefined): LinkedMethod | undefined {
  const base = trigger && accessorBase(type, field, trigger, isBoolean(field) ? 'is' : 'get');
  if (!base) return undefined;
  const annotations = [...passedOn(trigger, 'onMethod'), ...copiedAnnotations(type, field.annotations)];
  return { method: { ...base, parameters: [], returnType: field.type, annotations }, returns: field.name };
}

function setterFor(type: LombokClass, field: Field, trigger: Annotation | undefined): LinkedMethod | undefined {
  if (hasModifier(field, 'final')) return undefined;
  const base = trigger && accessorBase(type, field, trigger, 'set');
  if (!base) return undefined;
  const parameter = parameterFor(type, field, field.name);
  const chains = (option(type, field, 'chain') ?? option(type, field, 'fluent')) && !hasModifier(field, 'static');
  const method: Method = {
    ...base,
    parameters: [{ ...parameter, annotations: [...passedOn(trigger, 'onParam'), ...parameter.annotations] }],
    returnType: chains ? classType(type.source.name) : VOID,
    annotations: passedOn(trigger, 'onMethod'),
  };
  return { method, assigns: [field.name] };
}

function triggerOf(field: Field, name: string, onClass: Annotation | undefined): Annotation | undefined {
  return lombokAnnotation(field, name) ?? (isInstanceField(field) ? onClass : undefined);
}

function accessorBase(
  type: LombokClass,
  field: Field,
  trigger: Annotation,
  prefix: string,
): Omit<Method, 'parameters' | 'returnType' | 'annotations'> | undefined {
  const access = accessOf(trigger, 'value');
  const property = propertyName(type, field);
  if (access === undefined || property === undefined) return undefined;
  const stem = isBoolean(field) ? property.replace(/^is(?=\P{Ll})/u, '') : property;
  return {
    name: option(type, field, 'fluent') ? property : prefix + stem.charAt(0).toUpperCase() + stem.slice(1),
    modifiers: access | (field.modifiers & Modifier.static),
    typeParameters: [],
    generatedBy: 'lombok',
    location: trigger.location,
  };
}

function option(type: LombokClass, field: Field, name: 'fluent' | 'chain'): boolean | undefined {
  const written = accessorsOf(type, field).find(({ values }) => values[name] !== undefined);
  return written ? written.values[name] === true : isSet(type.config, `lombok.accessors.${name}`) || undefined;
}

function isBoolean({ type }: Field): boolean {
  return type.kind === 'primitive' && type.name === 'boolean';
}
