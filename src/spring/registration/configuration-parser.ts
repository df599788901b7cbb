import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { hasBeanCondition, judgeClass } from '../conditions/judge';
import { inheritedAnnotations, remembered, type Reflection } from '../reflection';
import { COMPONENT, COMPONENT_SCAN, IMPORT_RESOURCE, PROPERTY_SOURCE } from '../spring-names';
import { scanComponents, scanOf } from './component-scan';
import {
  beanMethodsOf,
  configurationClass,
  isConfigurationCandidate,
  type ConfigurationClass,
} from './configuration-class';
import { ImportProcessor, importsInOrder } from './import-processor';
import { declaredOrder } from './order';
import { addPropertySource } from './property-source';
import type { Registration } from './registration';

/** Far above any real chain of imports, and far below what the stack holds. */
const DEEPEST_IMPORT = 200;

/** The parse phase: from registered classes to all that they nest, scan and import. Mirrors `ConfigurationClassParser`. */
export class ConfigurationParser {
  /** In the order in which they will be registered. */
  readonly classes = new Map<string, ConfigurationClass>();
  private readonly superclasses = new Map<string, ConfigurationClass[]>();
  private readonly underWay: ConfigurationClass[] = [];
  private readonly imports: ImportProcessor;

  constructor(private readonly registration: Registration) {
    this.imports = new ImportProcessor(registration, (imported) => this.process(imported));
  }

  parseRound(candidates: readonly ConfigurationClass[]): void {
    for (const candidate of candidates) this.process(candidate);
    this.imports.processDeferred();
  }

  /** Hands the superclasses that a skipped class had taken to the next class that extends them. */
  releaseSuperclasses(skipped: ConfigurationClass): void {
    if (!this.registration.version.superclassTakenOver) return;
    for (const [name, [owner, heir, ...others]] of this.superclasses) {
      if (owner !== skipped || !heir) continue;
      this.superclasses.set(name, [heir, ...others]);
      const type = this.registration.classPath.find(name);
      if (type) heir.beanMethods.push(...beanMethodsOf(this.registration, type));
    }
  }

  /** Why the class may not be parsed at all, as far as is known before the register phase. */
  private doubtOf(configuration: ConfigurationClass): string | undefined {
    const { beanName, doubt, imports } = configuration;
    if (doubt || beanName) return doubt ?? this.registration.registry.get(beanName ?? '')?.uncertain;
    const [first] = imports;
    return first && (first.doubt ?? this.doubtOf(first.importer));
  }

  private process(configuration: ConfigurationClass): void {
    const { registration } = this;
    const { type, beanName, scanned, imports } = configuration;
    if (this.isCircular(configuration) || this.isKnown(configuration)) return;
    const registeredBy = imports[0]?.registeredBy;
    const judgement = judgeClass(registration, type, { phase: 'parse', name: beanName, scanned, registeredBy });
    if (!judgement.truth) return;
    configuration.doubt = judgement.doubt;
    this.underWay.push(configuration);
    registration.within({ uncertain: this.doubtOf(configuration) }, () => {
      for (const source of registration.hierarchy.superclasses(type)) {
        if (source !== type && !this.claimSuperclass(source, configuration)) break;
        this.processSource(configuration, source);
      }
    });
    this.underWay.pop();
    this.classes.set(type.name, configuration);
  }

  private isCircular({ type, imports: [via] }: ConfigurationClass): boolean {
    if (!via) return false;
    if (this.underWay.length > DEEPEST_IMPORT) {
      this.registration.opaque.add({ description: `a chain of more than ${DEEPEST_IMPORT} imports`, anything: true });
      return true;
    }
    const chain: ClassSummary[] = [];
    for (let at: ConfigurationClass | undefined = via.importer; at; at = at.imports[0]?.importer) {
      if (chain.includes(at.type)) break;
      chain.unshift(at.type);
      if (at.type !== type) continue;
      // A class that imports itself, or a nested class that inherits its own importer, is passed over in silence.
      if (chain.length > 1 && chain.every((each) => !each.outer)) {
        const message = `The imports form a cycle: ${[...chain, type].map(({ name }) => `\`${shortName(name)}\``).join(' → ')}.`;
        this.registration.invalid({ message, location: via.location, type });
      }
      return true;
    }
    return false;
  }

  private isKnown(configuration: ConfigurationClass): boolean {
    const { registry, version } = this.registration;
    const existing = this.classes.get(configuration.type.name);
    if (!existing) return false;
    if (configuration.imports.length) {
      if (existing.imports.length) existing.imports.push(...configuration.imports);
      return true;
    }
    if (
      version.importBeatsContextScan &&
      configuration.scanned &&
      this.underWay.length === 0 &&
      existing.imports.length
    ) {
      registry.remove(configuration.beanName ?? '');
      return true;
    }
    this.classes.delete(existing.type.name);
    for (const [name, heirs] of this.superclasses) if (heirs[0] === existing) this.superclasses.delete(name);
    return false;
  }

  private claimSuperclass(superclass: ClassSummary, configuration: ConfigurationClass): boolean {
    if (superclass.name.startsWith('java')) return false;
    const heirs = this.superclasses.get(superclass.name);
    if (heirs) heirs.push(configuration);
    else this.superclasses.set(superclass.name, [configuration]);
    return !heirs;
  }

  private processSource(configuration: ConfigurationClass, source: ClassSummary): void {
    const { registration } = this;
    const present = configuration.scanned
      ? registration.annotations.on(source)
      : inheritedAnnotations(registration, source);
    const { propertySources, scans, imports, resources } = directivesIn(registration, present);
    if (registration.annotations.has(configuration.type, COMPONENT)) this.processMembers(configuration, source);
    for (const annotation of propertySources) addPropertySource(registration, annotation);
    if (scans.length > 0) this.processScans(configuration, source, scans);
    this.imports.process(configuration, source, imports);
    configuration.resources.push(...resources);
    configuration.beanMethods.push(...beanMethodsOf(registration, source));
  }

  private processMembers(importer: ConfigurationClass, source: ClassSummary): void {
    const members = memberConfigurations(this.registration, source).filter((member) => member !== importer.type);
    if (members.length === 0) return;
    const location = source.location ?? importer.imports[0]?.location;
    const registeredBy = { message: `\`${shortName(source.name)}\`, in which it is nested`, location: source.location };
    for (const member of members) this.process(configurationClass(member, { importer, registeredBy, location }));
  }

  private processScans(
    configuration: ConfigurationClass,
    source: ClassSummary,
    all: readonly MergedAnnotation[],
  ): void {
    const { registration } = this;
    const scans = effectiveScans(all, registration.version.directScansHideMetaScans);
    if (scans.length === 0) return;
    const uncertain = this.judgeScan(configuration, scans[0]);
    if (uncertain === false) return;
    for (const annotation of scans) {
      const registeredBy = {
        message: `the component scan of \`${shortName(source.name)}\``,
        location: annotation.location,
      };
      const found = registration.within({ registeredBy, uncertain }, () =>
        scanComponents(registration, scanOf(registration, annotation, source)),
      );
      for (const [beanName, type] of found) {
        if (isConfigurationCandidate(registration, type))
          this.process(configurationClass(type, { beanName, scanned: true }));
      }
    }
  }

  /** False when the scan does not run; else why it may not. */
  private judgeScan(configuration: ConfigurationClass, scan: MergedAnnotation | undefined): string | undefined | false {
    const { registration } = this;
    const { type, scanned } = configuration;
    if (!registration.version.scanWithBeanConditionFails) {
      const judgement = judgeClass(registration, type, { phase: 'register', scanned, silent: true });
      return judgement.truth && judgement.doubt;
    }
    const enclosing = configuration.imports
      .map(({ importer }) => importer.type)
      .filter(({ name }) => name === type.outer);
    if ([type, ...enclosing].some((each) => hasBeanCondition(registration, each))) {
      const message = `\`${shortName(type.name)}\` has a component scan under a bean condition, which cannot be evaluated before scanning.`;
      registration.invalid({ message, type, location: scan?.location });
    }
    return undefined;
  }
}

const directivesIn = remembered((_: Reflection, present: readonly MergedAnnotation[]) => {
  const ofType = (name: string): MergedAnnotation[] => present.filter((annotation) => annotation.type === name);
  return {
    propertySources: ofType(PROPERTY_SOURCE),
    scans: ofType(COMPONENT_SCAN),
    imports: importsInOrder(present),
    resources: ofType(IMPORT_RESOURCE).slice(0, 1),
  };
});

const memberConfigurations = remembered((reflection: Reflection, outer: ClassSummary): readonly ClassSummary[] =>
  outer.members
    .flatMap((name) => reflection.classPath.find(name) ?? [])
    .filter((member) => isConfigurationCandidate(reflection, member))
    .sort((a, b) => declaredOrder(reflection, a) - declaredOrder(reflection, b)),
);

function effectiveScans(scans: readonly MergedAnnotation[], directHideMeta: boolean): readonly MergedAnnotation[] {
  const direct = scans.filter((scan) => scan.distance === 0);
  if (directHideMeta) return direct.length ? direct : scans;
  // The older lookup takes the nearest single annotation, and all that stand in a container.
  const nearestMeta = scans.filter((scan) => scan.distance > 0).slice(0, 1);
  return direct.length === 1 ? direct : [...nearestMeta, ...direct];
}
