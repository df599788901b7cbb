import {
  classType,
  hasModifier,
  identifierOf,
  Modifier,
  packageOf,
  type Annotation,
  type ClassSummary,
  type Field,
} from '../../../jvm/class-summary';
import type { Hierarchy } from '../../../jvm/types/hierarchy';
import { AUTOWIRED, COMPONENT, LAZY, PRIMARY, QUALIFIER } from '../../spring-names';
import { calledMappers } from './called-mappers';
import { nestedIn, textsOf, writtenOn } from './written-values';

export const MAPPER = 'org.mapstruct.Mapper';

/** The annotation that makes the generated class a component, for each component model that Spring can scan. */
const STEREOTYPES = new Map([
  ['spring', COMPONENT],
  ['jakarta', 'jakarta.inject.Named'],
  ['jsr330', 'javax.inject.Named'],
]);
const DELEGATE: Annotation = { type: QUALIFIER, values: { value: 'delegate' } };

/** The components that MapStruct writes for a mapper, as far as wiring goes. Mirrors `SpringComponentProcessor`. */
export function generateMapper(
  hierarchy: Hierarchy,
  mapper: ClassSummary,
  options: Readonly<Record<string, string>>,
): ClassSummary[] {
  const [own] = writtenOn(mapper, 'Mapper');
  const shared = hierarchy.classes.find(textsOf(own, 'config')[0] ?? '');
  const settings = [own, shared && writtenOn(shared, 'MapperConfig')[0]].filter((each) => each !== undefined);
  const setting = (name: string): string | undefined => settings.flatMap((each) => textsOf(each, name))[0];
  const model = setting('componentModel') ?? options['mapstruct.defaultComponentModel'] ?? '';
  const stereotype = stereotypeFor(hierarchy, model.replace(/^.*\./, '').toLowerCase());
  if (!stereotype) return [];

  const strategy = setting('injectionStrategy') ?? options['mapstruct.defaultInjectionStrategy'];
  const annotations = componentAnnotations(mapper, stereotype);
  const name = implementationName(mapper, setting('implementationPackage'), setting('implementationName'));
  const fields = usedMappers(hierarchy, mapper, settings);
  const implementation = withInjection(subclass(mapper, mapper, name, annotations), fields, strategy);
  const decorator = hierarchy.classes.find(textsOf(writtenOn(mapper, 'DecoratedWith')[0], 'value')[0] ?? '');
  if (!decorator) return [implementation];
  const decorated = subclass(mapper, decorator, name, [
    { type: stereotype, values: {} },
    { type: PRIMARY, values: {} },
  ]);
  const delegate = field('delegate', mapper.name, [{ type: AUTOWIRED, values: {} }, DELEGATE], mapper.location);
  return [
    withInjection(decorated, leavesMethodsOpen(mapper, decorator) ? [delegate] : [], strategy),
    { ...implementation, name: `${name}_`, annotations: [...annotations, DELEGATE] },
  ];
}

/** `jsr330` falls back to Jakarta's annotations where the older ones are absent. */
function stereotypeFor({ classes }: Hierarchy, model: string): string | undefined {
  const stereotype = STEREOTYPES.get(model);
  return model === 'jsr330' && classes.find(stereotype ?? '')?.origin !== 'library'
    ? STEREOTYPES.get('jakarta')
    : stereotype;
}

function implementationName(mapper: ClassSummary, inPackage = '<PACKAGE_NAME>', named = '<CLASS_NAME>Impl'): string {
  const packageName = inPackage.replace('<PACKAGE_NAME>', () => packageOf(mapper.name));
  const simpleName = named.replace('<CLASS_NAME>', () => mapper.name.replace(/^.*\./, ''));
  return packageName ? `${packageName}.${simpleName}` : simpleName;
}

function componentAnnotations(mapper: ClassSummary, stereotype: string): Annotation[] {
  const added = writtenOn(mapper, 'AnnotateWith').map((annotation): Annotation => {
    const values = nestedIn(annotation, 'elements').flatMap((element) => {
      const value = element.values.strings ?? element.values.booleans ?? element.values.ints ?? element.values.classes;
      return value === undefined ? [] : [[textsOf(element, 'name')[0] ?? 'value', value] as const];
    });
    return { type: textsOf(annotation, 'value')[0] ?? '', values: Object.fromEntries(values) };
  });
  const hasStereotype = added.some(({ type }) => type.startsWith(packageOf(COMPONENT)));
  return hasStereotype ? added : [{ type: stereotype, values: {} }, ...added];
}

/** MapStruct injects only those of `uses` that it calls. One that it may call must cause no fault, so it is lazy. */
function usedMappers(hierarchy: Hierarchy, mapper: ClassSummary, settings: readonly Annotation[]): Field[] {
  const listed = new Map(
    settings.flatMap((annotation) =>
      textsOf(annotation, 'uses').map((name, index) => [name, annotation.valueLocations?.uses?.[index]] as const),
    ),
  );
  const used = [...listed.keys()].flatMap((name) => hierarchy.classes.find(name) ?? []);
  const calls = calledMappers(hierarchy, mapper, used);
  return used.flatMap((type) => {
    const isCalled = calls.get(type);
    if (!isCalled) return [];
    const annotations: Annotation[] =
      isCalled === true
        ? [{ type: AUTOWIRED, values: {} }]
        : [
            { type: AUTOWIRED, values: { required: false } },
            { type: LAZY, values: {} },
          ];
    const simpleName = identifierOf(type.name);
    const name = simpleName.charAt(0).toLowerCase() + simpleName.slice(1);
    return [field(name, type.name, annotations, listed.get(type.name) ?? mapper.location)];
  });
}

function leavesMethodsOpen(mapper: ClassSummary, decorator: ClassSummary): boolean {
  return mapper.methods.some(
    (method) => hasModifier(method, 'abstract') && !decorator.methods.some(({ name }) => name === method.name),
  );
}

function field(name: string, type: string, annotations: Annotation[], location: Field['location']): Field {
  return { name, modifiers: Modifier.private, type: classType(type), annotations, location };
}

function subclass(mapper: ClassSummary, parent: ClassSummary, name: string, annotations: Annotation[]): ClassSummary {
  const isInterface = parent.kind === 'interface';
  return {
    name,
    kind: 'class',
    modifiers: Modifier.public,
    origin: mapper.origin,
    container: mapper.container,
    typeParameters: [],
    superclass: isInterface ? undefined : classType(parent.name),
    interfaces: isInterface ? [classType(parent.name)] : [],
    annotations,
    fields: [],
    methods: [],
    constructors: [],
    members: [],
    location: mapper.location,
  };
}

function withInjection(type: ClassSummary, fields: readonly Field[], strategy = 'field'): ClassSummary {
  const isLazy = ({ annotations }: Field): boolean => annotations.some((annotation) => annotation.type === LAZY);
  const parameters = strategy.toLowerCase() === 'constructor' ? fields.filter((each) => !isLazy(each)) : [];
  const constructor = {
    name: '<init>',
    modifiers: Modifier.public,
    typeParameters: [],
    parameters,
    returnType: { kind: 'primitive', name: 'void' },
    annotations: [],
    generatedBy: 'compiler',
    location: type.location,
  } as const;
  return { ...type, fields: fields.filter((each) => !parameters.includes(each)), constructors: [constructor] };
}
