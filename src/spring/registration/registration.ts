import type { Annotations } from '../../jvm/annotations/annotations';
import type { ClassMemory } from '../../jvm/class-memory';
import type { ClassPath } from '../../jvm/class-path';
import type { ClassSummary } from '../../jvm/class-summary';
import type { Hierarchy } from '../../jvm/types/hierarchy';
import type { ConditionOutcome, Remark } from '../../model/context';
import type { FileSystem } from '../../model/host';
import type { Truth } from '../../model/truth';
import type { BeanDefinition } from '../definition/bean-definition';
import { BeanRegistry } from '../definition/bean-registry';
import type { Environment } from '../environment/environment';
import type { Fault, FaultFacts, InterfaceRole, InvalidDefinition } from '../fault';
import type { Reflection } from '../reflection';
import type { Root, WebType } from '../roots/root';
import type { StandardNames } from '../spring-names';
import type { SpringVersion } from '../versions';
import type { CodeModels, ConditionalElement, Verdict } from './code-model';
import { OpaqueSources } from './opaque-sources';
import { webTypeOf } from './web-type';

/** What the definitions made in one place have in common. */
export interface Provenance {
  readonly registeredBy?: Remark;
  readonly uncertain?: string;
}

/** A class or `@Bean` method that a condition left out. */
export interface Skipped {
  readonly element: Pick<ConditionalElement, 'owner' | 'method'>;
  /** The name that a class would have had. */
  readonly name?: string;
  readonly outcomes: readonly ConditionOutcome[];
  readonly remedy?: string;
  readonly registeredBy?: Remark;
}

/** A kind of proxying that an XML element has switched on. The `@Enable…` annotations are found without this. */
export interface EnabledAdvice {
  readonly kind: 'transaction' | 'cache' | 'async' | 'aspect';
  readonly proxyTargetClass: boolean;
}

export interface RegistrationSetup {
  readonly root: Root;
  readonly reflection: Reflection;
  readonly environment: Environment;
  readonly files: FileSystem;
  readonly models: readonly CodeModels[];
  readonly parent?: Registration;
}

/** One context while its bean definitions are being registered. */
export class Registration implements Reflection {
  readonly root: Root;
  readonly classPath: ClassPath;
  readonly version: SpringVersion;
  readonly standard: StandardNames;
  readonly annotations: Annotations;
  readonly hierarchy: Hierarchy;
  readonly memory: ClassMemory;
  readonly environment: Environment;
  readonly files: FileSystem;
  readonly models: readonly CodeModels[];
  readonly parent?: Registration;
  readonly web: WebType;
  /** Whether libraries are missing that might supply beans. A Spring context without Spring's own jars is such a case. */
  readonly lacksLibraries: boolean;
  readonly registry: BeanRegistry;
  readonly opaque: OpaqueSources = new OpaqueSources(this);

  readonly faults: Fault[] = [];
  readonly skipped: Skipped[] = [];
  /** Definitions that are known in full and are not registered, such as those of an XML profile that is off. */
  readonly inactive: { readonly definition: BeanDefinition; readonly reason: string }[] = [];
  /** The configuration classes that took effect, in order. */
  readonly configurations: ClassSummary[] = [];
  readonly scannedPackages: string[] = [];
  /** Where libraries have looked for interfaces to implement. */
  readonly searchedPackages: { readonly role: InterfaceRole; readonly name: string }[] = [];
  readonly autoConfigurationPackages: string[] = [];
  /** Those of them that only a class in doubt has added. */
  readonly doubtfulPackages = new Set<string>();
  readonly advice: EnabledAdvice[] = [];
  /** Scopes besides the standard ones. */
  readonly scopes = new Set<string>();
  /** Types that can be injected although they are no beans, besides the standard ones. */
  readonly resolvableTypes = new Set<string>();
  /** Every profile that a condition has asked about. */
  readonly namedProfiles = new Set<string>();
  /** The verdicts that depend on nothing but the environment, until that changes. */
  readonly verdicts = new Map<unknown, Verdict>();
  annotationConfig: boolean;
  /** Whether a placeholder configurer makes an unresolved placeholder fail. A bean of that type also counts. */
  strictPlaceholders: boolean;

  /** Whether the class being registered came through a deferred import, and so follows the libraries' own. */
  autoConfiguring = false;

  /** The key for what is worked out from the finished registration. A new object after each `renew`. */
  moment: object = {};

  private provenance: Provenance = {};

  constructor({ root, reflection, environment, files, models, parent }: RegistrationSetup) {
    this.root = root;
    this.classPath = reflection.classPath;
    this.version = reflection.version;
    this.standard = reflection.standard;
    this.annotations = reflection.annotations;
    this.hierarchy = reflection.hierarchy;
    this.memory = reflection.memory;
    this.environment = environment;
    this.files = files;
    this.models = models;
    this.parent = parent;
    this.registry = new BeanRegistry(reflection, parent?.registry);
    this.annotationConfig = root.annotationConfig;
    this.strictPlaceholders = root.boot;
    this.lacksLibraries =
      this.classPath.missing.length > 0 || !this.classPath.isPresent('org.springframework.context.ApplicationContext');
    this.web = webTypeOf(root, this.classPath, environment);
  }

  /** The same for another root with the same sources. Only its definitions, faults and opaque sources may be added to. */
  copyFor(root: Root): Registration {
    const { environment, files, models, parent } = this;
    const copy = new Registration({ root, reflection: this, environment, files, models, parent });
    const { registry, opaque, faults, moment } = copy;
    Object.assign(copy, this, { root, registry, opaque, faults, moment });
    registry.takeAll(this.registry);
    opaque.takeAll(this.opaque);
    for (const { name, source, registeredBy } of this.registry.all()) {
      const index =
        source === 'root' ? this.root.sources.findIndex((each) => each.location === registeredBy?.location) : -1;
      const location = root.sources[index]?.location;
      if (registeredBy && location) registry.amend(name, { registeredBy: { ...registeredBy, location } });
    }
    return copy;
  }

  /** For when an edit has left it as it is, but may have changed the members of its beans' classes. */
  renew(): void {
    this.moment = {};
    this.opaque.forget();
  }

  /** Why whatever is being registered just now may not be. */
  get doubt(): string | undefined {
    return this.provenance.uncertain;
  }

  get registeredBy(): Remark | undefined {
    return this.provenance.registeredBy;
  }

  get allowsOverriding(): Truth {
    return this.setting(
      'allow-bean-definition-overriding',
      this.root.allowOverriding ?? this.allowsByDefault('overridingRefused'),
    );
  }

  /** Plain Spring allows what later versions of Boot refuse. A missing parent POM may name any version. */
  allowsByDefault(refusal: 'overridingRefused' | 'circularReferencesRefused'): Truth {
    const { root, version, classPath } = this;
    if (!root.boot) return true;
    return version.boot === undefined && classPath.missing.length > 0 ? 'unknown' : !version[refusal];
  }

  /** One of Boot's `spring.main` switches. */
  setting(name: string, otherwise: Truth): Truth {
    if (!this.root.boot) return otherwise;
    const lookup = this.environment.property(`spring.main.${name}`);
    if (lookup.kind === 'unknown') return 'unknown';
    return lookup.kind === 'found' ? /^(true|on|yes|1)$/i.test(lookup.value.trim()) : otherwise;
  }

  /** Runs `action` so that all it registers carries this provenance. Doubt is inherited from the enclosing call. */
  within<Result>(provenance: Provenance, action: () => Result): Result {
    const outer = this.provenance;
    this.provenance = {
      registeredBy: provenance.registeredBy ?? outer.registeredBy,
      uncertain: provenance.uncertain ?? outer.uncertain,
    };
    try {
      return action();
    } finally {
      this.provenance = outer;
    }
  }

  /** Mirrors `DefaultListableBeanFactory.registerBeanDefinition`, overriding included. */
  register(given: BeanDefinition): void {
    const definition = this.stamp(given);
    for (const alias of definition.aliases) {
      const holder = this.registry.get(alias);
      if (holder && holder.name !== definition.name) this.clash(alias, holder, definition);
      // The name now leads to the new bean, so the old one is never created.
      if (holder?.name === alias && this.allowsOverriding === true && !definition.uncertain)
        this.registry.remove(alias);
    }
    const existing = this.registry.get(definition.name);
    if (existing) this.clash(definition.name, existing, definition);
    if (existing && definition.uncertain) {
      if (existing.uncertain || this.allowsOverriding) this.registry.putAlternative(definition);
    } else this.registry.put(definition);
  }

  /** The definition with the present provenance. */
  stamp(definition: BeanDefinition): BeanDefinition {
    const { registeredBy, uncertain } = this.provenance;
    if ((definition.registeredBy || !registeredBy) && (definition.uncertain || !uncertain)) return definition;
    return {
      ...definition,
      registeredBy: definition.registeredBy ?? registeredBy,
      uncertain: definition.uncertain ?? uncertain,
    };
  }

  /** Two definitions want one name. Unless `always`, allowing overriding settles it. */
  clash(name: string, first: BeanDefinition, second: BeanDefinition, always = false): void {
    // A ready-made singleton has no definition to override.
    if (first.source === 'singleton' || (!always && this.allowsOverriding !== false)) return;
    if ([first, second].some((each) => each.uncertain || each.nameUnknown)) return;
    this.fault({ code: 'duplicate-bean', name, first, second, overridable: !always });
  }

  /** A fault that stops start-up, unless what is being registered is in doubt. */
  fault(facts: FaultFacts): void {
    if (!this.doubt) this.faults.push({ ...facts, when: 'start-up' });
  }

  invalid(details: Omit<InvalidDefinition, 'code'>): void {
    if (!details.type?.damaged) this.fault({ code: 'invalid-definition', ...details });
  }

  /** The first answer that one of the code models gives. */
  askModels<Answer>(ask: (models: CodeModels) => Answer | undefined | false): Answer | undefined {
    for (const models of this.models) {
      const answer = ask(models);
      if (answer) return answer;
    }
    return undefined;
  }
}
