import type { Annotation, AnnotationValue } from '../class-summary';
import { FormatError, type ByteReader } from './byte-reader';
import type { Attributes } from './class-file';
import type { ConstantPool } from './constant-pool';
import { descriptorName } from './signature';

const MAX_DEPTH = 100;
const NO_VALUES = {};
const DECLARATION_ANNOTATIONS = ['RuntimeVisibleAnnotations', 'RuntimeInvisibleAnnotations'];

/** What a type annotation stands on. */
const Target = { field: 0x13, parameter: 0x16 } as const;

/** The size of `target_info` for each kind of target that a field or a method can have. */
const TARGET_SIZES: Readonly<Record<number, number>> = {
  0x01: 1,
  0x12: 2,
  0x13: 0,
  0x14: 0,
  0x15: 0,
  0x16: 1,
  0x17: 2,
};

/** Those with runtime retention, then those with class retention. */
export function readAnnotations(attributes: Attributes, pool: ConstantPool): Annotation[] {
  const found: Annotation[] = [];
  for (const name of DECLARATION_ANNOTATIONS) {
    const reader = attributes.get(name);
    if (reader) for (let left = reader.u2(); left > 0; left--) found.push(readAnnotation(reader, pool, 0));
  }
  return found;
}

/** One list for each of the last `count` parameters. Compilers disagree on whether hidden parameters have one. */
export function readParameterAnnotations(attributes: Attributes, pool: ConstantPool, count: number): Annotation[][] {
  const read = (reader?: ByteReader): Annotation[][] =>
    reader?.table(() => reader.table(() => readAnnotation(reader, pool, 0)), reader.u1()) ?? [];
  const visible = read(attributes.get('RuntimeVisibleParameterAnnotations'));
  const invisible = read(attributes.get('RuntimeInvisibleParameterAnnotations'));
  const lists: Annotation[][] = [];
  for (let back = -count; back < 0; back++) lists.push((visible.at(back) ?? []).concat(invisible.at(back) ?? []));
  return lists;
}

/** Those on the outermost type of a field, or of the parameter with this index. */
export function readTypeAnnotations(attributes: Attributes, pool: ConstantPool, parameter?: number): Annotation[] {
  const found: Annotation[] = [];
  for (const name of ['RuntimeVisibleTypeAnnotations', 'RuntimeInvisibleTypeAnnotations']) {
    const reader = attributes.get(name);
    if (!reader) continue;
    for (let left = reader.u2(); left > 0; left--) {
      const target = reader.u1();
      const size = TARGET_SIZES[target];
      if (size === undefined) break;
      const index = reader.bytes[reader.skip(size)];
      const outermost = isPathToOutermostType(reader);
      const annotation = readAnnotation(reader, pool, 0);
      const wanted = target === Target.field || (target === Target.parameter && index === parameter);
      if (wanted && outermost) found.push(annotation);
    }
  }
  return found;
}

export function readDefaultValue(attributes: Attributes, pool: ConstantPool): AnnotationValue | undefined {
  const reader = attributes.get('AnnotationDefault');
  return reader && readValue(reader, pool, 0);
}

/** The JVM keeps booleans and characters as integers. */
export function typedConstant(value: string | number, descriptor: string): string | number | boolean {
  if (typeof value === 'string') return value;
  if (descriptor === 'Z') return value !== 0;
  return descriptor === 'C' ? String.fromCharCode(value) : value;
}

/** An inner class's own annotations lie at the end of a path of "nested" steps. */
function isPathToOutermostType(reader: ByteReader): boolean {
  const nestedStep = 0x0100;
  return reader.table(() => reader.u2(), reader.u1()).every((step) => step === nestedStep);
}

function readAnnotation(reader: ByteReader, pool: ConstantPool, depth: number): Annotation {
  const type = descriptorName(pool.text(reader.u2()));
  const count = reader.u2();
  if (count === 0) return { type, values: NO_VALUES };
  const pairs = reader.table(() => [pool.text(reader.u2()), readValue(reader, pool, depth)] as const, count);
  return { type, values: Object.fromEntries(pairs) };
}

function readValue(reader: ByteReader, pool: ConstantPool, depth: number): AnnotationValue {
  if (depth > MAX_DEPTH) throw new FormatError('an annotation in it is nested too deeply');
  const tag = String.fromCharCode(reader.u1());
  switch (tag) {
    case 's':
      return pool.text(reader.u2());
    case 'c':
      return { kind: 'class', name: descriptorName(pool.text(reader.u2())) };
    case 'e':
      reader.skip(2);
      return { kind: 'enum', constant: pool.text(reader.u2()) };
    case '@':
      return { kind: 'annotation', annotation: readAnnotation(reader, pool, depth + 1) };
    case '[':
      return { kind: 'array', items: reader.table(() => readValue(reader, pool, depth + 1)) };
    default: {
      const value = pool.literal(reader.u2());
      return value === undefined ? { kind: 'unknown', text: 'not a finite number' } : typedConstant(value, tag);
    }
  }
}
