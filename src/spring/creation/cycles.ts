import type { Truth } from '../../model/truth';
import type { BeanDefinition } from '../definition/bean-definition';
import type { CircularDependency } from '../fault';
import type { InjectionPoint } from '../injection/injection-point';
import type { Registration } from '../registration/registration';
import type { Proxies } from '../resolution/proxies';
import type { FoundCycle, Stage } from './wired-bean';

/** A bean that is being created. */
export interface Frame {
  readonly bean: BeanDefinition;
  /** `awaiting`: only its `depends-on` beans are being created, and Spring has not yet marked it as under way. */
  state: 'awaiting' | 'constructing' | 'constructed';
  /** What it is asking for; absent while that is its own configuration class. */
  point?: InjectionPoint;
}

/** Judges the request for `frames[index]` that the last frame makes. Mirrors `DefaultSingletonBeanRegistry.getSingleton`. */
export function cycleAt(
  registration: Registration,
  proxies: Proxies,
  frames: readonly Frame[],
  index: number,
  stage: Stage,
): FoundCycle {
  const loop = frames.slice(index);
  const steps = loop.map(({ bean, point }) => ({ bean, point }));
  const allowed = allowsCycles(registration);
  const refusal = refusalOf(loop, allowed) ?? wrappedLate(registration, proxies, loop, index === 0);
  const couldStart =
    allowed !== false && loop.some(({ state, bean }) => state === 'constructed' && bean.scope === 'singleton');
  return { steps, refusal, mayBeDisallowed: allowed === 'unknown', stage, dependsOnOrder: couldStart };
}

function refusalOf(loop: readonly Frame[], allowed: Truth): CircularDependency['refusal'] {
  const askedTwice = loop.find(({ state }) => state !== 'awaiting');
  if (!askedTwice) return 'depends-on';
  if (askedTwice.bean.scope !== 'singleton') return 'prototype';
  if (askedTwice.state === 'constructing') return 'construction';
  return allowed ? undefined : 'disallowed';
}

/** A bean that was handed out early must not be replaced by a proxy afterwards. */
function wrappedLate(
  { version }: Registration,
  proxies: Proxies,
  loop: readonly Frame[],
  enteredHere: boolean,
): 'wrapped' | undefined {
  const askedTwice = loop.find(({ state }) => state !== 'awaiting');
  if (!askedTwice || !proxies.lateWrapperOf(askedTwice.bean)) return undefined;
  return enteredHere && version.preInstantiationRetries ? undefined : 'wrapped';
}

function allowsCycles(registration: Registration): Truth {
  const { root, opaque } = registration;
  const allowed = registration.setting(
    'allow-circular-references',
    root.allowCircularReferences ?? registration.allowsByDefault('circularReferencesRefused'),
  );
  return allowed === false && opaque.callerOf('setAllowCircularReferences') ? 'unknown' : allowed;
}
