import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import { remembered, type Reflection } from '../reflection';
import { COMPONENT } from '../spring-names';

export interface ExplicitName {
  readonly name: string;
  readonly location?: Location;
}

/** The different names that a component's annotations give it. Mirrors `AnnotationBeanNameGenerator`. */
export const explicitNames = remembered((reflection: Reflection, type: ClassSummary): readonly ExplicitName[] => {
  const { annotations, version } = reflection;
  const aliased = version.nameThroughAlias ? namesIn(annotations.all(type, COMPONENT)) : [];
  if (aliased.length) return aliased;
  return namesIn(annotations.on(type).filter((annotation) => isNamingStereotype(reflection, annotation)));
});

/** `URLService` stays as it is, and `Outer$Inner` becomes `outer.Inner`. */
export function defaultBeanName(className: string): string {
  return decapitalize(shortName(className));
}

/** Mirrors `java.beans.Introspector.decapitalize`. */
export function decapitalize(name: string): string {
  return /^\p{Lu}\p{Lu}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

function isNamingStereotype({ annotations, standard, version }: Reflection, annotation: MergedAnnotation): boolean {
  if (annotation.distance > 0) return false;
  if (version.aliasedValueIsNoName && annotation.declaration.isAlias('value')) return false;
  if (annotation.declaration.summary.methods.some((each) => each.name === 'value' && each.returnType.kind === 'array'))
    return false;
  return standard.component.includes(annotation.type) || annotations.implied(annotation.type).has(COMPONENT);
}

function namesIn(annotations: readonly MergedAnnotation[]): ExplicitName[] {
  const names = new Map<string, ExplicitName>();
  for (const annotation of annotations) {
    const name = annotation.string();
    if (name?.trim() && !names.has(name)) names.set(name, { name, location: annotation.locations()[0] });
  }
  return [...names.values()];
}
