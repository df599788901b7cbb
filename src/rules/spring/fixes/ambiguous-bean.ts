import type { Fix } from '../../../model/problem';
import type { BeanDefinition } from '../../../spring/definition/bean-definition';
import type { AmbiguousBean } from '../../../spring/fault';
import type { InjectionPoint } from '../../../spring/injection/injection-point';
import { PRIMARY, QUALIFIER } from '../../../spring/spring-names';
import { annotatePoint, elementOf } from './annotate-point';
import { quote } from './edit/java-editor';
import { declarationOf, simpleName, written, xmlElementOf, type FixContext } from './fix-context';

const RETENTION = 'java.lang.annotation.Retention';
const MOST_CANDIDATES = 12;

export function fixAmbiguousBean({ point, candidates, tie }: AmbiguousBean, context: FixContext): Fix[] {
  const named = candidates
    .filter((candidate) => !candidate.nameUnknown && !candidate.uncertain)
    .slice(0, MOST_CANDIDATES);
  // A qualifier that Lombok has dropped says which bean is meant.
  const dropped = point.qualifiers.length === 0 ? written(elementOf(point), QUALIFIER)?.values.value : undefined;
  const names =
    typeof dropped === 'string' ? [dropped, ...named.map(({ name }) => name)] : named.map(({ name }) => name);
  const perName = [...new Set(names)].map((name) => qualify(point, name, context));
  return [
    ...retainQualifier(point, context),
    ...perName.flatMap((fixes) => fixes.slice(0, 1)),
    ...named.flatMap((candidate) => (tie === 'primaries' ? unmarkPrimary : markPrimary)(candidate, context)),
    ...perName.flatMap((fixes) => fixes.slice(1)),
  ];
}

/** Names the bean at the point, in the way that the point's own annotations suggest. */
export function qualify(point: InjectionPoint, name: string, context: FixContext): Fix[] {
  const { site } = point;
  const { resource, inject } = context.registration.standard;
  const byName = written(site.kind === 'parameter' ? site.method : elementOf(point), ...resource);
  if (byName) {
    const title = `Change to @Resource(name = ${quote(name)})`;
    return context.fixer.fix(title, (change) => change.attributesOf(byName)?.set(['name'], quote(name)));
  }
  const named = written(elementOf(point), ...inject.map((type) => type.replace(/Inject$/, 'Named')));
  return annotatePoint(point, { type: named?.type ?? QUALIFIER, value: quote(name) }, context);
}

function markPrimary(candidate: BeanDefinition, context: FixContext): Fix[] {
  const element = xmlElementOf(candidate);
  const title = `Mark '${candidate.name}' as ${element ? 'primary' : '@Primary'}`;
  return context.fixer.fix(title, (change) => {
    if (element) change.xml(element).setAttribute(element, 'primary', () => 'true');
    else change.annotate(declarationOf(candidate, context)?.location, PRIMARY);
  });
}

function unmarkPrimary(candidate: BeanDefinition, context: FixContext): Fix[] {
  const element = xmlElementOf(candidate);
  const primary = written(declarationOf(candidate, context), PRIMARY);
  return context.fixer.fix(`Remove ${element ? 'primary' : '@Primary'} from '${candidate.name}'`, (change) => {
    if (primary) change.removeAnnotation(primary);
    else if (element && candidate.primary) change.xml(element).setAttribute(element, 'primary', () => 'false');
  });
}

/** A team's own qualifier does nothing unless it is kept until run time. */
function retainQualifier(point: InjectionPoint, { registration, fixer }: FixContext): Fix[] {
  const types = (elementOf(point)?.annotations ?? []).flatMap(({ type }) => registration.classPath.find(type) ?? []);
  return types.flatMap((type) => {
    const { location } = type;
    if (!location || !written(type, QUALIFIER, ...registration.standard.qualifier) || written(type, RETENTION))
      return [];
    return fixer.fix(`Keep @${simpleName(type.name)} at run time`, (change) => {
      const policy = change.java(location).imports.nameOf(`${RETENTION}Policy`);
      change.annotate(location, RETENTION, `${policy}.RUNTIME`);
    });
  });
}
