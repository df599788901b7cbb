import { shortName } from '../../jvm/class-summary';
import { erasure, OBJECT, unresolvedPart } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import { mayTellAnotherType } from '../definition/factory-bean';
import type { InjectionPoint } from '../injection/injection-point';
import { isInWorkspace, isSpringsOwn } from '../reflection';
import { hasEffect } from '../registration/factory-methods';
import { isMarkedFor } from '../registration/library-marks';
import type { Powers } from '../registration/opaque-powers';
import type { OpaqueSource } from '../registration/opaque-sources';
import { couldSupply } from '../registration/opaque-supply';
import type { Registration } from '../registration/registration';
import { unreadSourceNaming } from './blind-spots';
import { hiddenArguments, hiddenMark } from './hidden-traits';
import { swapperOf } from './post-processors';

const LOOKS_AT_BEANS = /^get(Type|Bean|(Merged)?Bean(Definition|Names|s)\w*)$/;

/** Why a tie might be broken in a way that cannot be seen. */
export function doubtAboutTie(
  registration: Registration,
  bean: BeanDefinition,
  point: InjectionPoint,
  candidates: readonly Candidate[],
): string | undefined {
  const { root, opaque, annotations, classPath } = registration;
  if (root.open) return root.open;
  const absentType = unresolvedPart(point.type);
  if (absentType && absentType !== erasure(point.type)) return `the type \`${absentType}\` was not found`;
  const namesake = classPath.missing.find((library) => isStarterNamed(library, point.member));
  if (namesake) return `the missing library \`${namesake}\` may have a bean named \`${point.member}\``;
  // A tie among libraries is never a fault, so it is not worth reading their code for.
  const isAmongLibraries =
    bean.origin === 'library' && candidates.every(({ definition }) => definition.origin === 'library');
  if (isAmongLibraries && opaque.first) return `${opaque.first.description} may change the candidates`;
  const editor = opaque.find((source, powers) => mayBreakTie(registration, source, powers, point, candidates));
  if (editor) return `${editor.description} may change the candidates`;
  for (const { definition } of candidates) {
    const { instantiation } = definition;
    const element =
      instantiation.kind === 'method' ? instantiation.overloads[0]?.method : classPath.find(erasure(definition.type));
    const [unread] = element && definition.origin === 'workspace' ? annotations.unresolvedOn(element) : [];
    if (unread) return `the annotation \`@${shortName(unread.type)}\` on \`${definition.name}\` was not found`;
    if (mayTellAnotherType(registration, definition))
      return `the factory bean \`${definition.name}\` may tell another type`;
    const swapper = swapperOf(registration, definition, erasure(point.type));
    if (swapper)
      return `\`${shortName(swapper.name)}\` may put another kind of object in the place of \`${definition.name}\``;
    if (definition.nameUnknown) return `the name of a \`${shortName(erasure(definition.type))}\` bean is not known`;
  }
  return (
    hiddenMark(registration, registration.standard.priority, erasure(point.type)) ??
    hiddenArguments(registration, point) ??
    unreadSourceNaming(registration, [erasure(point.type)])
  );
}

/** Another vendor's starter may implement a type that the workspace publishes, and call the bean after itself. */
function isStarterNamed(library: string, name: string): boolean {
  const [group = '', artifact = ''] = library.split(':');
  const words = artifact.split('-');
  return !group.startsWith('org.springframework') && words.includes('starter') && words.includes(name.toLowerCase());
}

function mayBreakTie(
  registration: Registration,
  source: OpaqueSource,
  powers: Powers,
  point: InjectionPoint,
  candidates: readonly Candidate[],
): boolean {
  const { opaque, hierarchy } = registration;
  const { calls, registers, classes, strings } = powers;
  const { type } = source;
  const wanted = erasure(point.type);
  const isLibrarys = type?.origin === 'library';
  if (!isLibrarys && hasEffect(powers, 'reranks')) return true;
  const retypes = calls.has('getBeanDefinition') && hasEffect(powers, 'retypes');
  if (retypes && (!isLibrarys || candidates.some(({ definition }) => isMarkedFor(registration, powers, definition))))
    return true;
  if (!hasEffect(powers, 'breaks-ties')) return false;
  const isNamed = ({ definition, type: own }: Candidate): boolean =>
    strings.has(definition.name) || [...classes].some((name) => name !== OBJECT.name && hierarchy.isA(own, name));
  if (!isLibrarys && ([...calls].some((name) => LOOKS_AT_BEANS.test(name)) || candidates.some(isNamed))) return true;
  // Spring's own edit only the beans that they name, unless they change what a qualifier is. They may add a primary one.
  if (type && isSpringsOwn(type) && !calls.has('addQualifierType') && !candidates.some(isNamed))
    return registers && isInWorkspace(registration, wanted) && couldSupply(registration, source, powers, wanted);
  // One that registers nothing can only mean the beans of others.
  return !registers || opaque.supplierOf(wanted) !== undefined;
}
