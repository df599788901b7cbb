import { hasModifier, shortName, type Parameter } from '../../../jvm/class-summary';
import type { Problem } from '../../../model/problem';
import { AUTOWIRED, COMPONENT, CONFIGURATION, CONFIGURATION_PROPERTIES, VALUE } from '../../../spring/spring-names';
import { code } from '../finding';
import { written } from '../fixes/fix-context';
import { advice, injectedMembers, isField, type Subject, type Survey } from './survey';

/** Wiring things together is a configuration class's one job, and settings are no dependencies. */
export function tooManyDependencies(survey: Survey, most: number): Problem[] {
  return [...survey.beans.values()].flatMap((subject) => {
    const { type, reflection } = subject;
    const count = countDependencies(subject);
    if (
      count <= most ||
      [CONFIGURATION, CONFIGURATION_PROPERTIES].some((name) => reflection.annotations.has(type, name))
    )
      return [];
    const message = `${code(shortName(type.name))} has ${count} dependencies, more than ${most}. It may be doing several jobs.`;
    return advice('too-many-dependencies', type.location, message);
  });
}

/** Those that the class itself declares: the inherited ones are not its author's to reduce. */
function countDependencies(subject: Subject): number {
  const { type, reflection } = subject;
  const { annotations, standard } = reflection;
  const isBuiltBySpring = annotations
    .on(type)
    .some((each) => each.type === COMPONENT || standard.component.includes(each.type));
  const chosen = type.constructors.find(
    (each) => type.constructors.length === 1 || written(each, AUTOWIRED, ...standard.inject),
  );
  const members = injectedMembers(subject).filter(
    ({ member, annotation }) => annotation.type !== VALUE && !hasModifier(member, 'static'),
  );
  const points = [
    ...((isBuiltBySpring && chosen?.parameters) || []),
    ...members.flatMap(({ member }): readonly Parameter[] => (isField(member) ? [member] : member.parameters)),
  ];
  return points.filter((point) => !written(point, VALUE)).length;
}
