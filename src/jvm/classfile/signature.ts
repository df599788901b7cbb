import type { ClassType, JavaType, PrimitiveType, TypeParameter } from '../class-summary';
import { FormatError } from './byte-reader';

export interface ClassSignature {
  readonly typeParameters: TypeParameter[];
  /** The superclass, then the interfaces. */
  readonly supertypes: ClassType[];
}

export interface MethodSignature {
  readonly typeParameters: TypeParameter[];
  readonly parameters: JavaType[];
  readonly returnType: JavaType;
}

export const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

/** The JVM allows 255 array dimensions. */
const MAX_DEPTH = 300;
const IDENTIFIER = /[^;<.]+/y;

/** Descriptors are signatures without generics, so these three read both. They throw {@link FormatError}. */
export function parseType(signature: string): JavaType {
  return new SignatureParser(signature).type();
}

export function parseClassSignature(signature: string): ClassSignature {
  return new SignatureParser(signature).classSignature();
}

export function parseMethodSignature(signature: string): MethodSignature {
  return new SignatureParser(signature).methodSignature();
}

/** {@link parseMethodSignature} for code that is being evaluated, which meets the same few again and again. */
export function methodType(descriptor: string): Readonly<MethodSignature> {
  let signature = methodTypes.get(descriptor);
  if (!signature) methodTypes.set(descriptor, (signature = parseMethodSignature(descriptor)));
  return signature;
}

const methodTypes = new Map<string, MethodSignature>();

/** Libraries name the same few thousand classes again and again, and one string for each is quicker to look up. */
const dottedNames = new Map<string, string>();
const MOST_NAMES_KEPT = 50_000;

/** `a.B` for `a/B`. */
export function dottedName(internal: string): string {
  let name = dottedNames.get(internal);
  if (name === undefined) {
    if (dottedNames.size === MOST_NAMES_KEPT) dottedNames.clear();
    dottedNames.set(internal, (name = internal.split('/').join('.')));
  }
  return name;
}

/** `a.B`, `int` or `a.B[]`: how a class literal names the type of this descriptor. */
export function descriptorName(descriptor: string): string {
  if (descriptor.startsWith('L')) return dottedName(descriptor.slice(1, -1));
  return typeName(parseType(descriptor));
}

/** How many local variables or stack entries a value of this type takes. */
export function slotCount(type: JavaType): number {
  if (type.kind !== 'primitive') return 1;
  return type.name === 'void' ? 0 : type.name === 'long' || type.name === 'double' ? 2 : 1;
}

export function isPrimitive(type: JavaType, name: PrimitiveType['name']): boolean {
  return type.kind === 'primitive' && type.name === name;
}

function typeName(type: JavaType): string {
  if (type.kind === 'array') return `${typeName(type.element)}[]`;
  return type.kind === 'wildcard' ? '?' : type.name;
}

class SignatureParser {
  private at = 0;

  constructor(private readonly text: string) {}

  classSignature(): ClassSignature {
    const typeParameters = this.typeParameters();
    const supertypes: ClassType[] = [];
    while (this.at < this.text.length) {
      this.expect('L');
      supertypes.push(this.classType(0));
    }
    return { typeParameters, supertypes };
  }

  methodSignature(): MethodSignature {
    const typeParameters = this.typeParameters();
    const parameters: JavaType[] = [];
    this.expect('(');
    while (!this.accept(')')) parameters.push(this.type());
    return { typeParameters, parameters, returnType: this.type() };
  }

  type(depth = 0): JavaType {
    if (depth > MAX_DEPTH) throw new FormatError('a type in it is nested too deeply');
    const letter = this.text.charAt(this.at++);
    if (letter === 'L') return this.classType(depth);
    if (letter === '[') return { kind: 'array', element: this.type(depth + 1) };
    if (letter === 'T') return { kind: 'variable', name: this.upTo(';') };
    const name = PRIMITIVE_NAMES[letter];
    if (name === undefined) throw this.malformed();
    return { kind: 'primitive', name };
  }

  private classType(depth: number): ClassType {
    let name = dottedName(this.identifier());
    let args = this.typeArguments(depth);
    while (this.accept('.')) {
      name += `$${this.identifier()}`;
      args = this.typeArguments(depth);
    }
    this.expect(';');
    return { kind: 'class', name, args };
  }

  private typeArguments(depth: number): JavaType[] {
    const args: JavaType[] = [];
    if (this.accept('<')) while (!this.accept('>')) args.push(this.typeArgument(depth + 1));
    return args;
  }

  private typeArgument(depth: number): JavaType {
    if (this.accept('*')) return { kind: 'wildcard' };
    if (this.accept('+')) return { kind: 'wildcard', upper: this.type(depth) };
    if (this.accept('-')) return { kind: 'wildcard', lower: this.type(depth) };
    return this.type(depth);
  }

  private typeParameters(): TypeParameter[] {
    const parameters: TypeParameter[] = [];
    if (this.accept('<')) while (!this.accept('>')) parameters.push(this.typeParameter());
    return parameters;
  }

  private typeParameter(): TypeParameter {
    const name = this.upTo(':');
    const bounds = this.text[this.at] === ':' ? [] : [this.type()];
    while (this.accept(':')) bounds.push(this.type());
    return { name, bounds: bounds.filter((bound) => bound.kind !== 'class' || bound.name !== 'java.lang.Object') };
  }

  private identifier(): string {
    const start = (IDENTIFIER.lastIndex = this.at);
    if (IDENTIFIER.test(this.text)) this.at = IDENTIFIER.lastIndex;
    return this.text.slice(start, this.at);
  }

  private upTo(delimiter: string): string {
    const end = this.text.indexOf(delimiter, this.at);
    if (end < 0) throw this.malformed();
    const name = this.text.slice(this.at, end);
    this.at = end + 1;
    return name;
  }

  private accept(letter: string): boolean {
    if (this.text[this.at] !== letter) return false;
    this.at++;
    return true;
  }

  private expect(letter: string): void {
    if (!this.accept(letter)) throw this.malformed();
  }

  private malformed(): FormatError {
    return new FormatError('it has a malformed type signature');
  }
}
