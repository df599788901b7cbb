import { showShortType } from '../../jvm/types/java-type';
import type { AmbiguousBean } from '../../spring/fault';
import { code, listOf, placeOf, remarkOn, subjectOf, type Finding } from './finding';

/** Several candidates, and nothing to choose between them. */
export function ambiguousBean(fault: AmbiguousBean): Finding {
  const { bean, point, candidates } = fault;
  const names = listOf(candidates.map(({ name }) => name));
  return {
    message: `${subjectOf(bean)} needs a single bean of type ${code(showShortType(point.type))}, and there are ${candidates.length}: ${names}. ${explain(fault)}`,
    location: placeOf(fault, candidates.findLast(({ location }) => location)?.location),
    related: candidates.map((candidate) => remarkOn('candidate', candidate)),
    bean,
  };
}

function explain({ point, candidates, tie }: AmbiguousBean): string {
  if (tie === 'primaries') return 'Only one of them may be `@Primary`.';
  if (tie === 'priorities') return 'They share the highest `@Priority`.';
  const { site, member, dependencyName, qualifiers } = point;
  if (site.kind === 'parameter' && site.method.generatedBy === 'lombok' && qualifiers.length === 0) {
    const field = site.owner.fields.find(({ name }) => name === member);
    if (field?.annotations.some(({ type }) => /\.(Qualifier|Named)$/.test(type)))
      return "Lombok does not copy the field's qualifier to the constructor.";
  }
  if (site.kind === 'parameter' && dependencyName === undefined && candidates.some(({ name }) => name === member)) {
    return "The parameter's name would decide, but the build does not compile with `-parameters`.";
  }
  return qualifiers.length ? 'The qualifier matches each of them.' : 'None is `@Primary`, and no qualifier picks one.';
}
