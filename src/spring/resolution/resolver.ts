import type { ClassType } from '../../jvm/class-summary';
import { erasure, OBJECT, unresolvedPart } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import { runtimeTypeOf } from '../definition/runtime-type';
import { elementOf } from '../injection/annotated-point';
import type { InjectionPoint } from '../injection/injection-point';
import type { Registration } from '../registration/registration';
import { doubtAboutAbsence } from './blind-spots';
import { doubtAboutTie } from './tie-breakers';
import { cannotBe } from './by-name';
import { isSelfReference, searchByType } from './by-type';
import { canBeEmpty, multipleOf } from './collections';
import { LiveTypes } from './live-types';
import { replacerOf } from './post-processors';
import { Proxies } from './proxies';
import { NOTHING, resolved, unknown, type Resolution } from './resolution';
import { isResolvable } from './resolvable-types';
import { inEveryWorld, type World } from './worlds';

/** Resolves points against one context, as far as its beans have been created. */
export class Resolver {
  readonly proxies: Proxies;
  readonly types: LiveTypes;
  private readonly soleCandidates = new Map<string, Resolution | null>();

  constructor(private readonly registration: Registration) {
    this.proxies = new Proxies(registration);
    this.types = new LiveTypes(registration, this.proxies);
  }

  resolve(bean: BeanDefinition, point: InjectionPoint): Resolution {
    if (point.unknown) return unknown(point.unknown);
    if (point.beanName?.includes('${') && !point.dependsOn) {
      const name = this.registration.environment.resolvePlaceholders(point.beanName);
      if (name.kind !== 'resolved' || name.text.includes('${'))
        return unknown('its name is a placeholder whose value is not known');
      return this.resolve(bean, { ...point, beanName: name.text });
    }
    const plain = this.soleCandidate(bean, point);
    if (plain) return plain;
    const found = inEveryWorld(bean, (world) => this.resolveIn(world, bean, point));
    if (found.status === 'missing') return this.judgeAbsence(bean, point, found);
    if (found.status !== 'ambiguous') return this.judgeLastResort(bean, point, found);
    const { targets } = found;
    // Two primaries fail even `getIfUnique`.
    const isTolerated = point.ambiguityAllowed && (found.tie !== 'primaries' || point.timing === 'deferred');
    if (isTolerated) return { status: 'resolved', targets, collection: true, reason: 'it offers them all' };
    const hidden = targets.find(({ definition }) => this.proxies.mayBeHiddenByAspect(definition, erasure(point.type)));
    if (hidden) return unknown(`an aspect may hide the class of \`${hidden.name}\` behind its interfaces`, targets);
    const doubt = point.doubt ?? doubtAboutTie(this.registration, bean, point, targets);
    return doubt ? unknown(doubt, targets) : found;
  }

  /** A `@Resource` that finds a bean by name wants it to be the wrapper itself. Only Boot converts to an `Optional`. */
  asRequested(point: InjectionPoint): InjectionPoint {
    const { site, wrapper, beanName } = point;
    if (beanName === undefined || (site.kind !== 'field' && site.kind !== 'parameter')) return point;
    const unconverted = wrapper === 'provider' || (wrapper === 'optional' && !this.registration.root.boot);
    if (!unconverted || !this.registration.registry.find(beanName)) return point;
    return { ...point, type: elementOf(site).type, wrapper: undefined, timing: 'population' };
  }

  /** Whether Spring goes through all definitions for this point, rather than straight to a name. */
  searches(bean: BeanDefinition, point: InjectionPoint): boolean {
    if (point.beanName !== undefined)
      return point.fallsBackToType === true && !this.registration.registry.find(point.beanName);
    return !this.resolveIn({ has: () => true }, bean, point).byName;
  }

  /** The commonest case by far, without the cost of the general search: a plain point, and one plain bean of its class. */
  private soleCandidate(
    bean: BeanDefinition,
    { type, beanName, qualifiers, takesAll }: InjectionPoint,
  ): Resolution | undefined {
    const isPlainPoint = beanName === undefined && qualifiers.length === 0 && !takesAll;
    if (!isPlainPoint || type.kind !== 'class' || type.args.length > 0) return undefined;
    let known = this.soleCandidates.get(type.name);
    if (known === undefined) {
      const [only, other] = this.types.ofClass(type.name);
      known = only && !other && this.isPlain(only, type) ? resolved(only, 'it is the only candidate') : null;
      this.soleCandidates.set(type.name, known);
    }
    const target = known?.targets[0];
    const stands = target && !isSelfReference(bean, target.definition) && this.types.revealedAs(type.name).length === 0;
    return known && stands ? known : undefined;
  }

  private isPlain(candidate: Candidate, type: ClassType): boolean {
    const { registration } = this;
    const { uncertain, autowireCandidate, defaultCandidate } = candidate.definition;
    const isSpecialType = isResolvable(registration, type.name) || multipleOf(registration, type) !== undefined;
    if (isSpecialType || uncertain || autowireCandidate === false || defaultCandidate === false) return false;
    return (
      !this.types.hiddenBy(candidate, type.name) && runtimeTypeOf(registration, candidate.definition).kind !== 'null'
    );
  }

  private resolveIn(world: World, bean: BeanDefinition, point: InjectionPoint): Resolution {
    const { registration } = this;
    const registry = point.inParent ? registration.registry.parent : registration.registry;
    const named = point.beanName === undefined ? undefined : registry?.find(point.beanName);
    if (named && world.has(named)) return this.checkTarget(point, this.byName(named, point));
    if (point.beanName !== undefined && !point.fallsBackToType) return NOTHING;
    const ofClass = (className: string): Candidate[] =>
      this.types.ofClass(className).filter(({ definition }) => world.has(definition));
    const visible = (className: string): Candidate[] =>
      ofClass(className).filter((each) => !this.types.isHiddenAlready(each, className));
    const resolution = searchByType({ registration, bean, point, ofClass: visible });
    if (resolution.status !== 'missing' || !point.required || resolution.collection)
      return this.checkTarget(point, resolution);
    // Spring looks once more, to tell a proxy of the wrong type from no bean at all.
    const hidden = searchByType({ registration, bean, point, ofClass });
    return hidden.status === 'resolved' && !hidden.targets[0]?.definition.scopedProxy
      ? this.checkTarget(point, hidden)
      : resolution;
  }

  private byName(definition: BeanDefinition, point: InjectionPoint): Resolution {
    const itself = point.beanName?.startsWith('&');
    const type = itself ? definition.type : this.registration.registry.typeOf(definition);
    const candidate = { definition, name: `${itself ? '&' : ''}${definition.name}`, type: type ?? OBJECT };
    const resolution = resolved(candidate, 'it is asked for by name');
    const isOther = type && point.wrapper !== 'optional' && cannotBe(this.registration, candidate, point.type);
    return isOther && !replacerOf(this.registration, erasure(point.type))
      ? { ...resolution, wrongType: {} }
      : resolution;
  }

  /** What happens when the chosen beans are asked for: one may be null, or hidden behind a proxy. */
  private checkTarget(point: InjectionPoint, resolution: Resolution): Resolution {
    if (resolution.status !== 'resolved' || resolution.wrongType) return resolution;
    const isNull = ({ definition }: Candidate): boolean => runtimeTypeOf(this.registration, definition).kind === 'null';
    if (resolution.collection) {
      const targets = resolution.targets.filter((target) => !isNull(target));
      return targets.length ? { ...resolution, targets } : { ...NOTHING, collection: true };
    }
    const [target] = resolution.targets;
    if (!target) return resolution;
    if (isNull(target) && !point.nullAllowed && point.site.kind !== 'explicit') return { ...NOTHING, nullBean: target };
    const proxiedFor = this.types.hiddenBy(target, erasure(point.type));
    return proxiedFor ? { ...resolution, wrongType: { proxiedFor } } : resolution;
  }

  /** A bean is given itself only when there is no other, so that takes the same proof as an absence. */
  private judgeLastResort(bean: BeanDefinition, point: InjectionPoint, found: Resolution): Resolution {
    const isOwn =
      point.beanName === undefined && found.targets.some(({ definition }) => isSelfReference(bean, definition));
    const doubt = isOwn && found.status === 'resolved' && doubtAboutAbsence(this.registration, bean, point);
    return doubt ? unknown(doubt, found.targets) : found;
  }

  private judgeAbsence(bean: BeanDefinition, point: InjectionPoint, found: Resolution): Resolution {
    const tolerated = !point.required || (point.emptyAllowed && canBeEmpty(point.type));
    if (tolerated && bean.origin === 'library') return { ...found, status: 'absent' };
    const absentType = unresolvedPart(point.type);
    if (absentType) return unknown(`the type \`${absentType}\` was not found`);
    const doubt = found.nullBean ? undefined : doubtAboutAbsence(this.registration, bean, point);
    if (doubt) return unknown(doubt);
    if (tolerated) return { ...found, status: 'absent' };
    return point.doubt ? unknown(point.doubt) : found;
  }
}
