import { showAnnotation, type MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, shortName, type ClassSummary, type Field, type JavaType } from '../../jvm/class-summary';
import { OBJECT, showType } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import { returnedType } from '../definition/runtime-type';
import { qualifiersOn } from '../injection/qualifiers';
import type { Reflection } from '../reflection';
import { TEST_CONTEXT } from './test-class';

/** A mock, a spy or a hand-made object that a test puts in a bean's place. */
export interface BeanOverride {
  readonly annotation: MergedAnnotation;
  readonly owner: ClassSummary;
  readonly field?: Field;
  readonly type: JavaType;
  /** What else its object is: a mock's extra interfaces, or the class that a factory method makes. Absent if not known. */
  readonly furtherTypes?: readonly JavaType[];
  readonly name?: string;
  readonly qualifiers: readonly MergedAnnotation[];
  /** A spy keeps the bean; the others replace it. */
  readonly wraps: boolean;
  /** Whether the bean must already be there. */
  readonly mustExist: boolean;
  /** Boot's own annotations, which do not fall back to the field's name. */
  readonly byBoot: boolean;
  readonly location?: Location;
}

const BOOT = 'org.springframework.boot.test.mock.mockito';
const FRAMEWORK = `${TEST_CONTEXT}.bean.override`;
const TEST_BEAN = `${FRAMEWORK}.convention.TestBean`;

const KINDS: ReadonlyMap<string, Pick<BeanOverride, 'wraps' | 'byBoot'>> = new Map([
  [`${BOOT}.MockBean`, { wraps: false, byBoot: true }],
  [`${BOOT}.SpyBean`, { wraps: true, byBoot: true }],
  [`${FRAMEWORK}.mockito.MockitoBean`, { wraps: false, byBoot: false }],
  [`${FRAMEWORK}.mockito.MockitoSpyBean`, { wraps: true, byBoot: false }],
  [TEST_BEAN, { wraps: false, byBoot: false }],
]);

/** Those on a class and on its own fields. `actual` is the class of the object, for its type arguments. */
export function overridesIn(reflection: Reflection, owner: ClassSummary, actual: ClassSummary): BeanOverride[] {
  return [undefined, ...owner.fields].flatMap((field) =>
    reflection.annotations.on(field ?? owner).flatMap((annotation) => {
      const kind = KINDS.get(annotation.type);
      if (!kind) return [];
      const listed = annotation.classes(kind.byBoot ? 'classes' : 'types').map((name) => classType(name));
      const declared = field ? [reflection.hierarchy.memberType(field.type, owner, classType(actual.name))] : [];
      return (listed.length > 0 ? listed : declared).map((type) => ({
        ...kind,
        annotation,
        owner,
        field,
        type,
        furtherTypes: furtherTypesOf(reflection, annotation, actual, field),
        name: annotation.string('name'),
        qualifiers: field ? qualifiersOn(reflection, field) : [],
        mustExist: !kind.byBoot && (kind.wraps || annotation.boolean('enforceOverride') === true),
        location: field?.location ?? annotation.location,
      }));
    }),
  );
}

/** An annotation on one of the class's fields that overrides a bean in a way of its own. */
export function foreignOverrideIn({ annotations }: Reflection, { fields }: ClassSummary): string | undefined {
  return fields
    .flatMap((field) => annotations.all(field, `${FRAMEWORK}.BeanOverride`))
    .find(({ parent }) => parent && !KINDS.has(parent.type))?.root.type;
}

function furtherTypesOf(
  reflection: Reflection,
  annotation: MergedAnnotation,
  test: ClassSummary,
  field: Field | undefined,
): JavaType[] | undefined {
  if (annotation.type !== TEST_BEAN) return annotation.classes('extraInterfaces').map((name) => classType(name));
  const chosen = annotation.string('methodName');
  const names = chosen ? [chosen] : [field?.name, annotation.string('name')];
  const overloads = reflection.hierarchy
    .ancestry(test.name)
    .flatMap((owner) => owner.methods.filter(({ name }) => names.includes(name)).map((method) => ({ owner, method })));
  const made = returnedType(reflection, { overloads }, field?.type ?? OBJECT);
  return made.kind === 'known' ? [made.type] : undefined;
}

/** Equal for overrides that have the same effect. */
export function overrideKey(override: BeanOverride): string {
  const { annotation, type, furtherTypes, name, field, qualifiers, byBoot, mustExist } = override;
  const shown = [
    ...qualifiers.map(({ written }) => showAnnotation(written)),
    ...(furtherTypes?.map((each) => showType(each)) ?? ['?']),
  ];
  return [shortName(annotation.type), showType(type), name ?? (byBoot ? '' : field?.name), mustExist, ...shown].join(
    ' ',
  );
}
