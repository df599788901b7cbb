import { erasure, OBJECT, showType } from '../../jvm/types/java-type';
import type { Bean, Context, Injection, OwnWiring, WrittenName } from '../../model/context';
import type { WiredBean, WiredPoint } from '../creation/wired-bean';
import { inactiveBeans } from '../definition/inactive-beans';
import type { Evaluation } from '../evaluate';
import { callbacksOf } from '../injection/callbacks';
import type { InjectionPoint } from '../injection/injection-point';
import type { Registration } from '../registration/registration';
import { wantedClass } from '../resolution/blind-spots';
import { toBean } from './to-bean';

/**
 * The framework-neutral model of an evaluation. A check needs little of it and a test context's evaluation is not
 * kept, so its lists are built when first read, from what `evaluated` then gives.
 * Listing the inactive beans reads more classes; `afterReading` is the time to cache those.
 */
export function toContext(
  evaluated: () => Evaluation,
  name: string,
  parent: string | undefined,
  afterReading: () => void,
): Context {
  const { registration, faults } = evaluated();
  const { root, environment } = registration;
  const cycles = faults.flatMap((fault) =>
    fault.code === 'circular-dependency' ? [fault.steps.map(({ bean }) => bean.name)] : [],
  );
  return withLists(
    {
      name,
      framework: 'spring',
      kind: root.kind,
      parent,
      profiles: environment.profiles,
      location: root.location,
      testFiles: root.sharedBy?.flatMap((test) => registration.classPath.find(test)?.location?.file ?? []),
      cycles,
    },
    evaluated,
    afterReading,
  );
}

function withLists(
  head: Omit<Context, 'beans' | 'injections'>,
  evaluated: () => Evaluation,
  afterReading: () => void,
): Context {
  let beans: Bean[] | undefined;
  let injections: Injection[] | undefined;
  let mentions: WrittenName[] | undefined;
  const context: Context = {
    ...head,
    get beans() {
      if (!beans) {
        beans = beansOf(evaluated());
        afterReading();
      }
      return beans;
    },
    get injections() {
      return (injections ??= injectionsOf(evaluated()));
    },
    get mentions() {
      return (mentions ??= conditionNames(evaluated().registration));
    },
  };
  return Object.defineProperty(context, 'ownWiring', { value: () => ownWiringOf(evaluated()), enumerable: false });
}

function beansOf({ registration, creation }: Evaluation): Bean[] {
  return [
    ...shownBeans(registration, creation.beans).map(({ definition, plan }) =>
      toBean(registration, definition, { callbacks: callbacksOf(registration, plan) }),
    ),
    ...inactiveBeans(registration).map(({ definition, reason }) =>
      toBean(registration, definition, { inactive: reason }),
    ),
  ];
}

function injectionsOf({ registration, creation }: Evaluation): Injection[] {
  return shownBeans(registration, creation.beans).flatMap((bean) =>
    bean.points.map((wired) => toInjection(registration, bean, wired)),
  );
}

function ownWiringOf({ registration, creation }: Evaluation): OwnWiring {
  const own = shownBeans(registration, creation.beans).filter(({ definition }) => definition.origin === 'workspace');
  return {
    beans: own.map(({ definition }) => ({
      name: definition.name,
      type: showType(registration.registry.typeOf(definition) ?? definition.type),
    })),
    injections: own.flatMap(({ definition: { name: bean }, points }) =>
      points.map(({ point: { member, location }, resolution: { status } }) => ({ bean, member, status, location })),
    ),
  };
}

/** One for each name, and test instances; not the ready-made singletons, which have no definitions. */
function shownBeans({ registry }: Registration, wired: Evaluation['creation']['beans']): WiredBean[] {
  const defined = registry.all().filter((each) => each.source !== 'singleton' && registry.get(each.name) === each);
  const instances = [...wired.keys()].filter((each) => !registry.holds(each) && each.type !== OBJECT);
  return [...defined, ...instances].flatMap((definition) => wired.get(definition) ?? []);
}

function toInjection(
  registration: Registration,
  { definition }: WiredBean,
  { point, resolution }: WiredPoint,
): Injection {
  const { status, reason, collection } = resolution;
  const targets = resolution.targets
    .filter((target) => target.definition.source !== 'singleton')
    .map((target) => target.definition.name);
  const [only] = resolution.targets;
  // A fault of a library's bean that is not reported is one that could not be proven.
  const unproven =
    definition.origin === 'library' &&
    (status === 'missing' || status === 'ambiguous') &&
    (registration.lacksLibraries || point.timing === 'deferred');
  return {
    bean: definition.name,
    member: point.member,
    type: showType(erasure(point.type) === OBJECT.name && only && !collection ? only.type : point.type),
    status: unproven ? 'unknown' : status,
    targets,
    reason: unproven ? 'the library may meet it in a way that is not modelled' : reason,
    candidates: definition.origin === 'workspace' ? candidatesOf(registration, point, targets) : undefined,
    deferred: point.timing === 'deferred' || point.onDemand || point.wrapper === 'provider' || point.wrapper === 'lazy',
    optional: !point.required,
    collection,
    location: point.location,
    names: namesAt(point),
  };
}

function candidatesOf(
  registration: Registration,
  point: InjectionPoint,
  targets: readonly string[],
): string[] | undefined {
  const className = wantedClass(registration, point);
  const candidates = className === OBJECT.name ? [] : registration.registry.ofTypeWithAncestors(className);
  return candidates.length > targets.length ? candidates.map(({ definition }) => definition.name) : undefined;
}

function namesAt({ beanName, nameLocation, qualifiers }: InjectionPoint): WrittenName[] {
  const written = qualifiers.map((qualifier) => ({ name: qualifier.string(), location: qualifier.locations()[0] }));
  return [{ name: beanName, location: nameLocation }, ...written].flatMap(({ name, location }) =>
    name && location ? [{ name, location }] : [],
  );
}

/** The bean names in the workspace's bean conditions. */
function conditionNames({ configurations, skipped, annotations }: Registration): WrittenName[] {
  const classes = new Set([...configurations, ...skipped.map(({ element }) => element.owner)]);
  return [...classes]
    .filter(({ origin }) => origin === 'workspace')
    .flatMap((type) => [type, ...type.methods])
    .flatMap((element) => annotations.on(element))
    .filter(({ type }) => /\.ConditionalOn(Missing)?Bean$/.test(type))
    .flatMap((condition) => {
      const names = condition.strings('name');
      return condition
        .locations('name')
        .flatMap((location, index) => (names[index] ? [{ name: names[index], location }] : []));
    });
}
