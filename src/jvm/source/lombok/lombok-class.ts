import { hasModifier, Modifier, type Annotation, type Field, type Parameter } from '../../class-summary';
import { enumConstantOf, itemsOf } from '../link/class-view';
import type { SourceClass } from '../link/source-class';
import { listSetting, type LombokConfig } from './lombok-config';
import { isAlwaysCopied } from './nullness';

interface Annotated {
  readonly annotations: readonly Annotation[];
}

/** A class as Lombok's handlers see it. */
export interface LombokClass extends Annotated {
  readonly source: SourceClass;
  readonly config: LombokConfig;
}

const ACCESS_LEVELS: ReadonlyMap<string, number> = new Map([
  ['PUBLIC', Modifier.public],
  ['PROTECTED', Modifier.protected],
  ['PRIVATE', Modifier.private],
  ['PACKAGE', 0],
  ['MODULE', 0],
]);

/** In `lombok` or in `lombok.experimental`, since annotations move from there as they mature. */
export function lombokAnnotation({ annotations }: Annotated, name: string): Annotation | undefined {
  return annotations.find(
    ({ type }) => type.endsWith(name) && /^lombok\.(?:experimental\.)?$/.test(type.slice(0, -name.length)),
  );
}

/** The modifier that an `AccessLevel` attribute asks for, public by default; undefined for `NONE`. */
export function accessOf(annotation: Annotation, attribute: string): number | undefined {
  return ACCESS_LEVELS.get(enumConstantOf(annotation.values[attribute]) ?? 'PUBLIC');
}

/** The annotations in `onX = @__(…)` or `onX_ = …`. */
export function passedOn(annotation: Annotation, attribute: string): Annotation[] {
  const within = (holder: Annotation, name: string): Annotation[] =>
    itemsOf(holder.values[name]).flatMap((item) =>
      typeof item === 'object' && item.kind === 'annotation' ? [item.annotation] : [],
    );
  const isWrapper = ({ type }: Annotation): boolean => /(?:^|\.)[_xX]+$/.test(type);
  return [...within(annotation, attribute), ...within(annotation, `${attribute}_`)].flatMap((passed) =>
    isWrapper(passed) ? within(passed, 'value') : [passed],
  );
}

export function isInstanceField(field: Field): boolean {
  return !hasModifier(field, 'static') && !field.name.startsWith('$');
}

export function copiedAnnotations({ config }: LombokClass, annotations: readonly Annotation[] = []): Annotation[] {
  return annotations.filter(({ type }) => isCopied(config, type));
}

export function isCopied(config: LombokConfig, type: string): boolean {
  const listed = listSetting(config, 'lombok.copyableAnnotations');
  return isAlwaysCopied(type) || listed.includes(type) || listed.includes(type.replaceAll('$', '.'));
}

export function parameterFor(
  type: LombokClass,
  field: Field,
  name = propertyName(type, field) ?? field.name,
): Parameter {
  const typeAnnotations = copiedAnnotations(type, field.typeAnnotations);
  return {
    name,
    type: field.type,
    annotations: copiedAnnotations(type, field.annotations),
    ...(typeAnnotations.length > 0 && { typeAnnotations }),
    location: field.location,
  };
}

/** The field's `@Accessors`, then its class's. */
export function accessorsOf(type: LombokClass, field: Field): Annotation[] {
  return [field, type].flatMap((element) => lombokAnnotation(element, 'Accessors') ?? []);
}

/** The field's name without its prefix; undefined if prefixes are set and it has none of them. */
export function propertyName(type: LombokClass, field: Field): string | undefined {
  const written = accessorsOf(type, field).find(({ values }) => values.prefix !== undefined)?.values.prefix;
  const prefixes =
    written === undefined ? listSetting(type.config, 'lombok.accessors.prefix') : itemsOf(written).map(String);
  if (prefixes.length === 0) return field.name;
  const prefix = prefixes.find((candidate) => {
    const rest = field.name.slice(candidate.length);
    return field.name.startsWith(candidate) && rest !== '' && !(/\p{L}$/u.test(candidate) && /^\p{Ll}/u.test(rest));
  });
  if (prefix === undefined) return undefined;
  return prefix === ''
    ? field.name
    : field.name.charAt(prefix.length).toLowerCase() + field.name.slice(prefix.length + 1);
}
