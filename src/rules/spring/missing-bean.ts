import { showAnnotation } from '../../jvm/annotations/merged-annotation';
import { hasModifier, shortName } from '../../jvm/class-summary';
import { erasure, OBJECT, showShortType } from '../../jvm/types/java-type';
import type { Remark } from '../../model/context';
import { nearest } from '../../model/nearest';
import type { InactiveBean } from '../../spring/definition/inactive-beans';
import type { Fault, InterfaceRole, MissingBean, MissingCause } from '../../spring/fault';
import type { InjectionPoint } from '../../spring/injection/injection-point';
import { code, listOf, nameOf, placeOf, remarkOn, subjectOf, type Finding } from './finding';

/** What each is called, why no search may have been made, and why one may have passed it over. */
const ROLES: Record<InterfaceRole, Record<'noun' | 'unsearched' | 'passedOver', string>> = {
  repository: {
    noun: 'a Spring Data repository',
    unsearched: 'neither an `@Enable…Repositories` nor an auto-configuration searches for those here',
    passedOver: 'a filter or condition leaves it out, or it belongs to none of the stores that search there',
  },
  mapper: {
    noun: 'a MyBatis mapper',
    unsearched: 'neither a `@MapperScan` nor an auto-configuration searches for those here',
    passedOver: 'the search leaves it out; without `@MapperScan`, it takes only interfaces with `@Mapper`',
  },
  'feign-client': {
    noun: 'a Feign client',
    unsearched: 'no `@EnableFeignClients` lists it or searches for it',
    passedOver: 'a condition leaves it out',
  },
  'http-service': {
    noun: 'an HTTP interface',
    unsearched: 'no `@Bean` method or `@ImportHttpServices` makes a client of it',
    passedOver: 'a condition leaves it out',
  },
};

/** No candidate for a required point. */
export function missingBean(fault: MissingBean & Pick<Fault, 'when'>): Finding {
  const { bean, point, cause, when } = fault;
  const related = relatedTo(cause);
  const location = placeOf(fault, related.find((remark) => remark.location)?.location);
  const needs = `${subjectOf(bean)} needs ${wanted(point)}`;
  if (when === 'tolerated' && cause.kind === 'declared-type') {
    const message = `${needs}, and finds ${code(cause.definition.name)} only because that happens to be created first. ${explain(cause, point)}`;
    return { message, location, related, bean };
  }
  return { message: `${needs}, and there is none. ${explain(cause, point)}`.trim(), location, related, bean };
}

function wanted({ beanName, fallsBackToType, type, qualifiers }: InjectionPoint): string {
  if (beanName !== undefined && !fallsBackToType) return `a bean named ${code(beanName)}`;
  const qualified = qualifiers.map(({ written }) => code(showAnnotation(written))).join(' ');
  return `a bean of type ${code(showShortType(type))}${qualified && ` with ${qualified}`}`;
}

function explain(cause: MissingCause, point: InjectionPoint): string {
  const subject = 'type' in cause ? code(shortName(cause.type.name)) : '';
  switch (cause.kind) {
    case 'unmatched-name':
      return unmatchedName(
        cause.name,
        cause.others.map(({ name }) => name),
        erasure(point.type) !== OBJECT.name,
      );
    case 'other-type-arguments':
      return `The type arguments of ${listOf(cause.others.map(({ name }) => name))} do not fit.`;
    case 'no-candidate':
      return `${listOf(cause.others.map(({ name }) => name))} would fit, but cannot be autowired here.`;
    case 'inactive':
      return inactive(cause);
    case 'no-stereotype':
      return `${subject} is not a bean: it has no stereotype.`;
    case 'unregistered-properties':
      return `${subject} is not a bean: \`@ConfigurationProperties\` alone registers nothing.`;
    case 'not-scannable':
      return `${subject} is not a bean: a scan passes over ${hasModifier(cause.type, 'abstract') ? 'an abstract class' : 'an inner class that is not static'}.`;
    case 'excluded':
      return `${subject} is not a bean here: a filter of the scan leaves it out, or another bean has taken its name.`;
    case 'outside-scan':
      if (cause.scanned.length === 0) return `${subject} is not a bean: nothing scans or imports it.`;
      return `${subject} is not a bean: it is outside the scanned ${cause.scanned.length === 1 ? 'package' : 'packages'} ${listOf(cause.scanned)}.`;
    case 'unfound-interface':
      return `${subject} is ${ROLES[cause.role].noun}, but ${whyUnfound(cause)}.`;
    case 'no-bean-annotation':
      return `${code(`${shortName(cause.type.name)}.${cause.method.name}()`)} returns one, but has no \`@Bean\`.`;
    case 'unregistered-configuration':
      return `${subject} declares one, but is neither scanned nor imported.`;
    case 'declared-type':
      return `${code(cause.definition.name)} is declared only as ${code(showShortType(cause.definition.type))}.`;
    case 'null-bean':
      return `The \`@Bean\` method of ${code(cause.definition.name)} returns null.`;
    case 'left-to-deployment':
      return `No class on this module's class path implements it, but ${code(cause.module)} deploys it with further modules.`;
    case 'no-implementation':
      return 'No class implements it.';
    case 'nothing':
      return '';
  }
}

function whyUnfound({ type, role, searched }: Extract<MissingCause, { kind: 'unfound-interface' }>): string {
  if (searched.length === 0) return ROLES[role].unsearched;
  if (searched.some((name) => name === '' || type.name.startsWith(`${name}.`))) return ROLES[role].passedOver;
  return `those are searched for only in ${listOf(searched)}`;
}

function unmatchedName(name: string | undefined, others: readonly string[], typed: boolean): string {
  if (name === undefined) return `The qualifier does not match ${listOf(others, 'or')}.`;
  const meant = nearest(name, others) ?? (typed && others.length === 1 ? others[0] : undefined);
  if (meant) return `No bean is named ${code(name)}; did you mean ${code(meant)}?`;
  return typed ? `No bean is named ${code(name)}; there ${others.length === 1 ? 'is' : 'are'} ${listOf(others)}.` : '';
}

function inactive({ definition, reason, remedy, guardedBy }: InactiveBean): string {
  const supplier =
    definition.origin === 'library' && guardedBy
      ? code(shortName(guardedBy.name).replace(/\..*/, ''))
      : nameOf(definition);
  return remedy ? `${supplier} would supply it if ${remedy}.` : `${supplier} would supply it, but ${reason}.`;
}

function relatedTo(cause: MissingCause): Remark[] {
  if ('others' in cause) return cause.others.length > 20 ? [] : cause.others.map((other) => remarkOn('bean', other));
  if ('method' in cause) return [{ message: `'${cause.method.name}' returns one`, location: cause.method.location }];
  if ('type' in cause)
    return [{ message: `'${shortName(cause.type.name)}' is declared here`, location: cause.type.location }];
  return 'definition' in cause
    ? [remarkOn(cause.kind === 'inactive' ? 'inactive bean' : 'bean', cause.definition)]
    : [];
}
