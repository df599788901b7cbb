import {
  classType,
  hasModifier,
  packageOf,
  type Annotation,
  type ClassSummary,
  type Field,
  type JavaType,
  type Method,
  type TypeParameter,
} from '../../src/jvm/class-summary';
import { isPrimitive, PRIMITIVE_NAMES } from '../../src/jvm/classfile/signature';
import {
  abbreviations,
  JDK_MARK,
  type AttributeEntry,
  type TypeDetails,
  type TypeEntry,
} from '../../src/jvm/known-types/table';

const OBJECT = classType('java.lang.Object');

/** Annotations that say nothing about wiring. */
const IRRELEVANT =
  /^(jdk|kotlin|edu|org\.jspecify|org\.apiguardian|org\.springframework\.(aot|lang))\.|\.(Documented|Deprecated|FunctionalInterface)$/;

/** The text of the table, with a line for each type. */
export function encodeTable(types: readonly ClassSummary[], jdkPackages: ReadonlySet<string>): string {
  const packages = new Map<string, string[]>();
  for (const type of types.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = packageOf(type.name);
    const entry = JSON.stringify(encodeType(type, jdkPackages.has(name)));
    packages.set(name, [...(packages.get(name) ?? []), ` "${type.name.slice(name.length + 1)}":${entry}`]);
  }
  const sections = [...packages].map(
    ([name, lines]) => `"${jdkPackages.has(name) ? JDK_MARK : ''}${name}":{\n${lines.join(',\n')}\n}`,
  );
  return `{\n${sections.join(',\n')}\n}\n`;
}

function encodeType(type: ClassSummary, isJdk: boolean): TypeEntry {
  const supertypes = [type.superclass ?? OBJECT, ...type.interfaces];
  const signature = typeParametersSignature(type.typeParameters) + supertypes.map(signatureOf).join('');
  const header = `${type.kind.charAt(0)}${type.modifiers} ${abbreviate(signature, type)}`;
  const details = detailsOf(type, isJdk);
  return Object.keys(details).length === 0 ? header : [header, details];
}

/** A class's own annotations are left out: they would make the table a list of beans. */
function detailsOf(type: ClassSummary, isJdk: boolean): TypeDetails {
  const annotations = type.kind === 'annotation' || type.kind === 'interface' ? relevant(type.annotations) : [];
  const attributes = type.kind === 'annotation' ? type.methods : [];
  const hasUsefulFields = !isJdk || /^java\.(lang|time\.temporal|util\.concurrent)\./.test(type.name);
  const fields = hasUsefulFields ? type.fields.filter(isPublicConstant) : [];
  const constants = fields.flatMap(({ name, constant }) => (constant === undefined ? [] : [[name, constant] as const]));
  const enumConstants = type.kind === 'enum' ? fields.filter((field) => isOfClass(field, type.name)) : [];
  return {
    ...(annotations.length > 0 && { annotations }),
    ...(attributes.length > 0 && {
      attributes: Object.fromEntries(attributes.map((method) => [method.name, encodeAttribute(method, type)])),
    }),
    ...(constants.length > 0 && { constants: Object.fromEntries(constants) }),
    ...(enumConstants.length > 0 && { enumConstants: enumConstants.map(({ name }) => name) }),
  };
}

function encodeAttribute(method: Method, owner: ClassSummary): AttributeEntry {
  const annotations = relevant(method.annotations);
  return {
    type: abbreviate(signatureOf(method.returnType), owner),
    default: method.defaultValue,
    ...(annotations.length > 0 && { annotations }),
  };
}

function isPublicConstant(field: Field): boolean {
  const isSupported =
    field.type.kind === 'class' || isPrimitive(field.type, 'int') || isPrimitive(field.type, 'boolean');
  return isSupported && hasModifier(field, 'public') && hasModifier(field, 'static');
}

function isOfClass({ type }: Field, name: string): boolean {
  return type.kind === 'class' && type.name === name;
}

function relevant(annotations: readonly Annotation[]): Annotation[] {
  return annotations.filter(({ type }) => !IRRELEVANT.test(type));
}

function abbreviate(signature: string, owner: ClassSummary): string {
  return abbreviations(packageOf(owner.name)).reduce((text, [short, long]) => text.replaceAll(long, short), signature);
}

function typeParametersSignature(parameters: readonly TypeParameter[]): string {
  const one = ({ name, bounds }: TypeParameter): string =>
    [name, ...(bounds.length > 0 ? bounds : [OBJECT]).map(signatureOf)].join(':');
  return parameters.length === 0 ? '' : `<${parameters.map(one).join('')}>`;
}

function signatureOf(type: JavaType): string {
  switch (type.kind) {
    case 'class':
      return `L${type.name.replaceAll('.', '/')}${type.args.length > 0 ? `<${type.args.map(signatureOf).join('')}>` : ''};`;
    case 'array':
      return `[${signatureOf(type.element)}`;
    case 'variable':
      return `T${type.name};`;
    case 'wildcard':
      return type.upper ? `+${signatureOf(type.upper)}` : type.lower ? `-${signatureOf(type.lower)}` : '*';
    case 'primitive':
      return Object.keys(PRIMITIVE_NAMES).find((letter) => PRIMITIVE_NAMES[letter] === type.name) ?? 'V';
  }
}
