import { classType, hasModifier, Modifier, type Annotation, type Field, type Method } from '../../class-summary';
import { VOID, type LinkedMethod, type Members } from '../link/members';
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
export function generateAccessors(type: LombokClass, { fields, methods }: Members): LinkedMethod[] {
  const signature = ({ name, parameters }: Method): string => `${name.toLowerCase()}/${parameters.length}`;
  const written = new Set(methods.map(({ method }) => signature(method)));
  return [...fields.map((field) => getterFor(type, field)), ...fields.map((field) => setterFor(type, field))]
    .filter((accessor) => accessor !== undefined)
    .filter(({ method }) => !written.has(signature(method)));
}

function getterFor(type: LombokClass, field: Field): LinkedMethod | undefined {
  const trigger = triggerOf(type, field, ['Getter', 'Data', 'Value']);
  const base = trigger && accessorBase(type, field, trigger, isBoolean(field) ? 'is' : 'get');
  if (!base) return undefined;
  const annotations = [...passedOn(trigger, 'onMethod'), ...copiedAnnotations(type, field.annotations)];
  return { method: { ...base, parameters: [], returnType: field.type, annotations }, returns: field.name };
}

function setterFor(type: LombokClass, field: Field): LinkedMethod | undefined {
  const trigger = hasModifier(field, 'final') ? undefined : triggerOf(type, field, ['Setter', 'Data']);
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

/** The field's own annotation, the first of `names`, or else any of them on the class. */
function triggerOf(type: LombokClass, field: Field, names: readonly [string, ...string[]]): Annotation | undefined {
  const own = lombokAnnotation(field, names[0]);
  return own ?? (isInstanceField(field) ? names.map((name) => lombokAnnotation(type, name)).find(Boolean) : undefined);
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
