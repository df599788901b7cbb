import { classType, Modifier, type ClassSummary, type Field, type JavaType, type Method } from '../class-summary';
import { parseClassSignature, parseType } from '../classfile/signature';
import { abbreviations, KINDS, type AttributeEntry, type PackageEntry, type TypeDetails } from './table';

export const KNOWN_TYPES_ID = 'known-types';

/** The summary of the entry `simpleName` in a package of the table. */
export function decodeType(packageName: string, simpleName: string, types: PackageEntry): ClassSummary {
  const entry = types[simpleName] ?? '';
  const [header, details] = typeof entry === 'string' ? [entry, {}] : entry;
  const [, kind = '', modifiers, signature = ''] = /^(\w)(\d+) (.*)$/.exec(header) ?? [];
  const { typeParameters, supertypes } = parseClassSignature(expand(signature, packageName));
  const [superclass, ...interfaces] = supertypes;
  const name = `${packageName}.${simpleName}`;
  const outer = outerOf(simpleName);
  return {
    name,
    kind: KINDS[kind] ?? 'class',
    modifiers: Number(modifiers),
    origin: 'builtin',
    container: KNOWN_TYPES_ID,
    typeParameters,
    ...(superclass && superclass.name !== 'java.lang.Object' && { superclass }),
    interfaces,
    annotations: details.annotations ?? [],
    fields: decodeFields(name, details),
    methods: Object.entries(details.attributes ?? {}).map(([key, value]) => decodeAttribute(key, value, packageName)),
    constructors: [],
    ...(outer && { outer: `${packageName}.${outer}` }),
    members: Object.keys(types)
      .filter((other) => outerOf(other) === simpleName)
      .map((member) => `${packageName}.${member}`),
  };
}

function outerOf(simpleName: string): string {
  return simpleName.slice(0, Math.max(0, simpleName.lastIndexOf('$')));
}

function expand(signature: string, packageName: string): string {
  return abbreviations(packageName).reduce((text, [short, long]) => text.replaceAll(short, long), signature);
}

function decodeAttribute(name: string, attribute: AttributeEntry, packageName: string): Method {
  return {
    name,
    modifiers: Modifier.public | Modifier.abstract,
    typeParameters: [],
    parameters: [],
    returnType: parseType(expand(attribute.type, packageName)),
    annotations: attribute.annotations ?? [],
    ...(attribute.default !== undefined && { defaultValue: attribute.default }),
  };
}

function decodeFields(owner: string, { constants = {}, enumConstants = [] }: TypeDetails): Field[] {
  const modifiers = Modifier.public | Modifier.static | Modifier.final;
  return [
    ...enumConstants.map((name) => ({ name, modifiers, type: classType(owner), annotations: [] })),
    ...Object.entries(constants).map(([name, constant]) => ({
      name,
      modifiers,
      type: typeOfConstant(constant),
      annotations: [],
      constant,
    })),
  ];
}

/** The table holds only strings, booleans and `int`s. */
function typeOfConstant(constant: string | number | boolean): JavaType {
  if (typeof constant === 'string') return classType('java.lang.String');
  return { kind: 'primitive', name: typeof constant === 'number' ? 'int' : 'boolean' };
}
