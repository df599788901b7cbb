import { classType, shortName, type ClassType, type JavaType, type Method } from '../class-summary';

export const OBJECT: ClassType = classType('java.lang.Object');

export const PRIMITIVES: ReadonlySet<string> = new Set('void boolean byte short char int long float double'.split(' '));

const BOXES: Readonly<Record<string, string>> = { int: 'Integer', char: 'Character' };

export function substitute(type: JavaType, bindings: ReadonlyMap<string, JavaType | undefined>): JavaType {
  switch (type.kind) {
    case 'variable':
      return bindings.get(type.name) ?? type;
    case 'class':
      return type.args.length ? { ...type, args: type.args.map((arg) => substitute(arg, bindings)) } : type;
    case 'array':
      return { kind: 'array', element: substitute(type.element, bindings) };
    case 'wildcard':
      return {
        kind: 'wildcard',
        upper: type.upper && substitute(type.upper, bindings),
        lower: type.lower && substitute(type.lower, bindings),
      };
    case 'primitive':
      return type;
  }
}

/** The name of the class that holds its values: a primitive's box, a wildcard's bound, `Object` for a variable. */
export function erasure(type: JavaType): string {
  switch (type.kind) {
    case 'class':
      return type.name;
    case 'primitive':
      return `java.lang.${BOXES[type.name] ?? type.name.charAt(0).toUpperCase() + type.name.slice(1)}`;
    case 'array':
      return `${type.element.kind === 'primitive' ? type.element.name : erasure(type.element)}[]`;
    case 'wildcard':
      return erasure(type.upper ?? type.lower ?? OBJECT);
    case 'variable':
      return OBJECT.name;
  }
}

/** The erased types of parameters, as one text to compare. */
export function erasedSignature(parameters: readonly { readonly type: JavaType }[]): string {
  return parameters.map(({ type }) => erasure(type)).join();
}

/** The type and every type within it. */
export function partsOf(type: JavaType): JavaType[] {
  switch (type.kind) {
    case 'class':
      return [type, ...type.args.flatMap(partsOf)];
    case 'array':
      return [type, ...partsOf(type.element)];
    case 'wildcard': {
      const bound = type.upper ?? type.lower;
      return bound ? [type, ...partsOf(bound)] : [type];
    }
    default:
      return [type];
  }
}

/** The first class in it that was not found. */
export function unresolvedPart(type: JavaType): string | undefined {
  if (type.kind === 'class' && type.args.length === 0) return type.unresolved ? type.name : undefined;
  const part = partsOf(type).find((each) => each.kind === 'class' && each.unresolved);
  return part && erasure(part);
}

export function isVoid(type: JavaType): boolean {
  return type.kind === 'primitive' && type.name === 'void';
}

/** With binary names. */
export function showType(type: JavaType, showName: (name: string) => string = (name) => name): string {
  switch (type.kind) {
    case 'class':
      return (
        showName(type.name) +
        (type.args.length ? `<${type.args.map((arg) => showType(arg, showName)).join(', ')}>` : '')
      );
    case 'array':
      return `${showType(type.element, showName)}[]`;
    case 'wildcard':
      if (type.upper) return `? extends ${showType(type.upper, showName)}`;
      return type.lower ? `? super ${showType(type.lower, showName)}` : '?';
    default:
      return type.name;
  }
}

/** Without packages. */
export function showShortType(type: JavaType): string {
  return showType(type, shortName);
}

/** A type variable is taken to stand for whatever the subclass has in its place. */
export function overrides(method: Method, inherited: Method): boolean {
  return (
    method.name === inherited.name &&
    method.parameters.length === inherited.parameters.length &&
    inherited.parameters.every(({ type }, index) => {
      const own = method.parameters[index]?.type;
      return own !== undefined && (type.kind === 'variable' || erasure(own) === erasure(type));
    })
  );
}
