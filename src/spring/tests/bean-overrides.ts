import { showAnnotation, type MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, shortName, type ClassSummary, type Field, type JavaType } from '../../jvm/class-summary';
import { showType } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import { qualifiersOn } from '../injection/qualifiers';
import type { Reflection } from '../reflection';
import { TEST_CONTEXT } from './test-class';

/** A mock, a spy or a hand-made object that a test puts in a bean's place. */
export interface BeanOverride {
  readonly annotation: MergedAnnotation;
  readonly owner: ClassSummary;
  readonly field?: Field;
  readonly type: JavaType;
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

const KINDS: ReadonlyMap<string, Pick<BeanOverride, 'wraps' | 'byBoot'>> = new Map([
  [`${BOOT}.MockBean`, { wraps: false, byBoot: true }],
  [`${BOOT}.SpyBean`, { wraps: true, byBoot: true }],
  [`${FRAMEWORK}.mockito.MockitoBean`, { wraps: false, byBoot: false }],
  [`${FRAMEWORK}.mockito.MockitoSpyBean`, { wraps: true, byBoot: false }],
  [`${FRAMEWORK}.convention.TestBean`, { wraps: false, byBoot: false }],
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
        name: annotation.string('name'),
        qualifiers: field ? qualifiersOn(reflection, field) : [],
        mustExist: !kind.byBoot && (kind.wraps || annotation.boolean('enforceOverride') === true),
        location: field?.location ?? annotation.location,
      }));
    }),
  );
}

/** Equal for overrides that have the same effect. */
export function overrideKey({ annotation, type, name, field, qualifiers, byBoot, mustExist }: BeanOverride): string {
  const shown = qualifiers.map(({ written }) => showAnnotation(written));
  return [shortName(annotation.type), showType(type), name ?? (byBoot ? '' : field?.name), mustExist, ...shown].join(
    ' ',
  );
}
