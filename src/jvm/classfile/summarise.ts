import {
  classType,
  Modifier,
  type Annotation,
  type ClassOutline,
  type ClassSummary,
  type Field,
  type JavaType,
  type Method,
  type Parameter,
} from '../class-summary';
import type { ClassHeader, ClassMembers } from '../two-part-class';
import {
  readAnnotations,
  readDefaultValue,
  readParameterAnnotations,
  readTypeAnnotations,
  typedConstant,
} from './annotations';
import {
  Attributes,
  Flag,
  hiddenParameterCount,
  nestedClass,
  readCode,
  type ClassFile,
  type Member,
} from './class-file';
import type { ConstantPool } from './constant-pool';
import {
  methodType,
  parseClassSignature,
  parseMethodSignature,
  parseType,
  slotCount,
  type ClassSignature,
} from './signature';

const MODIFIERS = Object.values(Modifier).reduce<number>((all, bit) => all | bit, 0);

/** This and the other readers here throw `FormatError`. */
export function readHeader(file: ClassFile): ClassHeader {
  const nested = nestedClass(file, file.name);
  const { typeParameters, supertypes } = classSignature(file);
  const [superclass, ...interfaces] = supertypes;
  return {
    name: file.name,
    kind: kindOf(file),
    modifiers: (nested?.flags ?? file.flags) & MODIFIERS,
    typeParameters,
    superclass: superclass?.name === 'java.lang.Object' ? undefined : superclass,
    interfaces,
    annotations: readAnnotations(file.attributes, file.pool),
    memberAnnotations: memberAnnotations(file),
    outer: nested?.outer,
    members: file.nestedClasses.filter((member) => member.outer === file.name).map((member) => member.name),
  };
}

export function readMembers(file: ClassFile): ClassMembers {
  return {
    fields: file.fields.filter((field) => !(field.flags & Flag.synthetic)).map((field) => readField(field, file.pool)),
    methods: declaredMethods(file).map((method) => readMethod(method, file)),
    constructors: declaredConstructors(file).map((method) => readMethod(method, file)),
  };
}

/** Undefined for a local, anonymous or synthetic class. */
export function outline(file: ClassFile): ClassOutline | undefined {
  const nested = nestedClass(file, file.name);
  if ((nested && nested.outer === undefined) || file.flags & Flag.synthetic) return undefined;
  const annotations = readAnnotations(file.attributes, file.pool).map((annotation) => annotation.type);
  return { name: file.name, kind: kindOf(file), annotations };
}

/** In the order of {@link ClassSummary.methods}. */
export function declaredMethods(file: ClassFile): Member[] {
  return file.methods.filter((method) => isDeclared(method) && !method.name.startsWith('<'));
}

/** In the order of {@link ClassSummary.constructors}. */
export function declaredConstructors(file: ClassFile): Member[] {
  return file.methods.filter((method) => isDeclared(method) && method.name === '<init>');
}

function memberAnnotations({ annotatedMembers, pool }: ClassFile): string[] {
  const types = new Set<string>();
  for (const reader of annotatedMembers)
    for (const { type } of readAnnotations(new Attributes(reader.copy(), pool), pool)) types.add(type);
  return [...types];
}

export function classSignature(file: ClassFile): ClassSignature {
  const signature = signatureOf(file.attributes, file.pool);
  if (signature !== undefined) return parseClassSignature(signature);
  const names = [file.superclass ?? 'java.lang.Object', ...file.interfaces];
  return { typeParameters: [], supertypes: names.map((name) => classType(name)) };
}

function isDeclared(method: Member): boolean {
  return !(method.flags & (Flag.synthetic | Flag.bridge));
}

function kindOf(file: ClassFile): ClassSummary['kind'] {
  if (file.flags & Flag.annotation) return 'annotation';
  if (file.flags & Flag.interface) return 'interface';
  if (file.flags & Flag.enum) return 'enum';
  return file.superclass === 'java.lang.Record' ? 'record' : 'class';
}

function signatureOf(attributes: Attributes, pool: ConstantPool): string | undefined {
  const reader = attributes.get('Signature');
  return reader && pool.text(reader.u2());
}

function readField(field: Member, pool: ConstantPool): Field {
  const annotations = readAnnotations(field.attributes, pool);
  const value = field.attributes.get('ConstantValue');
  const constant = value && pool.literal(value.u2());
  return {
    name: field.name,
    modifiers: field.flags & MODIFIERS,
    type: parseType(signatureOf(field.attributes, pool) ?? field.descriptor),
    annotations,
    ...typeOnly(readTypeAnnotations(field.attributes, pool), annotations),
    ...(constant !== undefined && { constant: typedConstant(constant, field.descriptor) }),
  };
}

function readMethod(method: Member, file: ClassFile): Method {
  const erased = methodType(method.descriptor);
  const signature = signatureOf(method.attributes, file.pool);
  const generic = signature === undefined ? erased : parseMethodSignature(signature);
  const hidden = method.name === '<init>' ? hiddenParameterCount(file, file.name) : 0;
  const defaultValue = readDefaultValue(method.attributes, file.pool);
  return {
    name: method.name,
    modifiers: method.flags & MODIFIERS,
    typeParameters: generic.typeParameters,
    parameters: readParameters(method, file.pool, erased.parameters, generic.parameters, hidden),
    returnType: generic.returnType,
    annotations: readAnnotations(method.attributes, file.pool),
    ...(defaultValue !== undefined && { defaultValue }),
  };
}

/** A generic signature may leave the hidden parameters out, so the lists are aligned at their ends. */
function readParameters(
  method: Member,
  pool: ConstantPool,
  erased: readonly JavaType[],
  generic: readonly JavaType[],
  hidden: number,
): Parameter[] {
  const declared = erased.slice(hidden);
  if (declared.length === 0) return [];
  const annotationLists = readParameterAnnotations(method.attributes, pool, declared.length);
  const reflected = reflectedNames(method, pool);
  const names = reflected ?? debugNames(method, pool, erased);
  return declared.map((type, index) => {
    const name = names.at(index - declared.length);
    const annotations = annotationLists[index] ?? [];
    return {
      ...(name !== undefined && (reflected ? { name } : { name, debugName: true })),
      type: generic.at(index - declared.length) ?? type,
      annotations,
      ...typeOnly(readTypeAnnotations(method.attributes, pool, index), annotations),
    };
  });
}

/** Since Java 21 the attribute is also written without `-parameters`, with flags and no names. */
function reflectedNames(method: Member, pool: ConstantPool): (string | undefined)[] | undefined {
  const reader = method.attributes.get('MethodParameters');
  const indexes = reader?.table(() => reader.u4() >>> 16, reader.u1());
  return indexes?.some(Boolean) ? indexes.map((index) => (index ? pool.text(index) : undefined)) : undefined;
}

function debugNames(method: Member, pool: ConstantPool, types: readonly JavaType[]): (string | undefined)[] {
  const reader = readCode(method, pool)?.attributes.get('LocalVariableTable');
  if (!reader) return [];
  const variables = reader.table(() => ({
    start: reader.u2(),
    length: reader.u2(),
    name: reader.u2(),
    descriptor: reader.u2(),
    slot: reader.u2(),
  }));
  let slot = method.flags & Flag.static ? 0 : 1;
  return types.map((type) => {
    const variable = variables.find((candidate) => candidate.slot === slot && candidate.start === 0);
    slot += slotCount(type);
    return variable && pool.text(variable.name);
  });
}

/** An annotation that targets both declarations and types is written twice. */
function typeOnly(onType: Annotation[], declared: readonly Annotation[]): { typeAnnotations?: Annotation[] } {
  const typeAnnotations = onType.filter(({ type }) => !declared.some((other) => other.type === type));
  return typeAnnotations.length > 0 ? { typeAnnotations } : {};
}
