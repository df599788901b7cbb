import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import { onlyLooksUp } from '../injection/endpoint-kinds';
import { namedIn, reachOf, REGISTRY } from '../registration/code-reach';
import { powersOf, sameVendor } from '../registration/opaque-powers';
import { couldSupply } from '../registration/opaque-supply';
import type { Registration } from '../registration/registration';
import { classesOf, processorsFor, replacerOf } from './post-processors';

const DECLARE_PARENTS = 'org.aspectj.lang.annotation.DeclareParents';
const INTEGRATION_FLOW = 'org.springframework.integration.dsl.IntegrationFlow';
const FLOW_PARTS = /^org\.springframework\.(integration|messaging)\./;

/**
 * Why a bean of this class may be there by the time that `bean` is created, although no definition promises one. This
 * reads much code, so it is for an absence that would otherwise be a fault.
 */
export function lateSupplier(registration: Registration, bean: BeanDefinition, className: string): string | undefined {
  const { registry, hierarchy, classPath } = registration;
  const awaited = (bean.needs ?? []).flatMap(({ name }) => registry.find(name ?? '') ?? []);
  const ofLibrary = classPath.find(className)?.origin === 'library' ? libraryBeans(registration) : [];
  const supplier =
    processorsFor(registration, className).find((type) => couldRegister(registration, type, className)) ??
    [...classesOf(registration, awaited), ...registrants(registration, ofLibrary)].find(
      (type) => !onlyLooksUp(type.name, className) && registersOne(registration, type, className),
    );
  if (supplier) return `\`${shortName(supplier.name)}\` may register it when it is created`;
  const vague = ofLibrary.find((each) => turnsOutAs(registration, each, className));
  if (vague)
    return `\`${vague.name}\` is declared as \`${shortName(erasure(vague.type))}\`, and is one once it is created`;
  const replacer = replacerOf(registration, className);
  if (replacer) return `\`${shortName(replacer.name)}\` may put one in the place of another bean`;
  const [flow] = FLOW_PARTS.test(className) ? registry.ofType(INTEGRATION_FLOW) : [];
  if (flow) return `the parts of the flow \`${flow.name}\` become beans when it is created`;
  const proxier = proxyMaker(registration, awaited, className);
  if (proxier) return `\`${proxier.name}\` hands its class to code that may register a proxy of it`;
  const aspect = classPath
    .mentioning(shortName(DECLARE_PARENTS))
    .find(({ fields }) =>
      fields.some(
        (each) => hierarchy.isA(each.type, className) && each.annotations.some(({ type }) => type === DECLARE_PARENTS),
      ),
    );
  return aspect && `\`${shortName(aspect.name)}\` may introduce it to another bean`;
}

/** The way in which a gateway of Spring Integration's DSL comes to be, once the bean that names its interface is created. */
function proxyMaker(
  registration: Registration,
  awaited: readonly BeanDefinition[],
  className: string,
): BeanDefinition | undefined {
  const { classPath, registry } = registration;
  const wanted = classPath.find(className);
  if (wanted?.origin !== 'workspace' || wanted.kind !== 'interface') return undefined;
  const flows = registry.ofType(INTEGRATION_FLOW).map(({ definition }) => definition);
  return [...awaited, ...flows].find(({ instantiation, origin }) => {
    const methods = origin === 'workspace' && instantiation.kind === 'method' ? instantiation.overloads : [];
    const bodies = methods.flatMap(({ owner, method }) => classPath.body(owner, method) ?? []);
    return namedIn(registration, bodies).classes.has(className);
  });
}

function libraryBeans({ registry }: Registration): BeanDefinition[] {
  return registry.all().filter(({ origin }) => origin === 'library');
}

/** The classes of those that keep the bean factory in a field. */
function registrants({ classPath }: Registration, beans: readonly BeanDefinition[]): ClassSummary[] {
  return beans
    .flatMap(({ type }) => classPath.find(erasure(type)) ?? [])
    .filter(({ fields }) => fields.some(({ type }) => REGISTRY.test(erasure(type))));
}

/** Only its own vendor's methods are read for this. */
function turnsOutAs(registration: Registration, bean: BeanDefinition, className: string): boolean {
  const [declared] = bean.instantiation.kind === 'method' ? bean.instantiation.overloads : [];
  if (![declared?.owner.name, erasure(bean.type)].some((name) => sameVendor(name, className))) return false;
  const made = runtimeTypeOf(registration, bean, true);
  const { hierarchy } = registration;
  return made.kind === 'known' && !hierarchy.isA(bean.type, className) && hierarchy.isA(made.type, className);
}

/** A post-processor exists before every ordinary bean, so it is judged like a registrar. */
function couldRegister(registration: Registration, type: ClassSummary, className: string): boolean {
  if (!isRegisteringLibrary(registration, type)) return false;
  const source = { description: type.name, type };
  return couldSupply(registration, source, powersOf(registration, source), className);
}

function registersOne(registration: Registration, type: ClassSummary, className: string): boolean {
  if (!isRegisteringLibrary(registration, type)) return false;
  return powersOf(registration, { description: type.name, type }).makes.has(className);
}

function isRegisteringLibrary(registration: Registration, type: ClassSummary): boolean {
  if (type.origin !== 'library') return false;
  const { calls } = reachOf(registration, type);
  return ['registerSingleton', 'registerBeanDefinition', 'registerBean', 'doScan'].some((name) => calls.has(name));
}
