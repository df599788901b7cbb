import { shortName } from '../../jvm/class-summary';
import { judgeClass, type Judgement } from '../conditions/judge';
import { classDefinition } from '../definition/annotated-definition';
import { loadXml } from '../xml/load-xml';
import { registerBeanMethods } from './bean-methods';
import type { ImportUse } from './code-model';
import type { ConfigurationClass, Import } from './configuration-class';
import { checkConfiguration } from './configuration-checks';
import type { ConfigurationParser } from './configuration-parser';
import type { Registration } from './registration';

/** The register phase. Mirrors `ConfigurationClassBeanDefinitionReader` and its `TrackedConditionEvaluator`. */
export class ConfigurationReader {
  /** By name: a class that is imported and then scanned is parsed twice, and judged once. */
  private readonly judgements = new Map<string, Judgement>();
  private readonly loaded = new Set<string>();

  constructor(
    private readonly registration: Registration,
    private readonly parser: ConfigurationParser,
  ) {}

  /** Loads the classes that the parser has added since the last round. */
  loadRound(): void {
    for (const [name, configuration] of this.parser.classes) {
      if (!this.loaded.has(name)) this.load(configuration);
      this.loaded.add(name);
    }
  }

  private load(configuration: ConfigurationClass): void {
    const { registration } = this;
    const { type, imports } = configuration;
    registration.autoConfiguring ||= imports.some(({ deferred }) => deferred);
    const { truth, doubt, outcomes } = this.judge(configuration);
    if (!truth) {
      if (configuration.beanName) registration.registry.remove(configuration.beanName);
      this.parser.releaseSuperclasses(configuration);
      return;
    }
    const imported = imports.length ? classDefinition(registration, type, 'import', 'qualified') : undefined;
    const beanName = imported?.name ?? configuration.beanName ?? type.name;
    registration.configurations.push(type);
    registration.within({ uncertain: doubt }, () => {
      if (imported)
        registration.register({
          ...imported,
          conditions: outcomes,
          registeredBy: imports[0]?.registeredBy,
          cause: imports[0]?.location,
        });
      else if (outcomes.length || doubt)
        registration.registry.amend(beanName, { conditions: outcomes, uncertain: doubt });
      checkConfiguration(registration, configuration);
      registerBeanMethods(registration, configuration, beanName, outcomes);
      this.loadResources(configuration);
      for (const { use, doubt: uncertain } of configuration.registrars) this.runRegistrar(use, uncertain);
    });
  }

  private judge(configuration: ConfigurationClass): Judgement {
    const { name } = configuration.type;
    let judgement = this.judgements.get(name);
    if (!judgement) {
      // Stands in while the importers are judged, should one of them lead back here.
      this.judgements.set(name, { truth: false, outcomes: [] });
      this.judgements.set(name, (judgement = this.judgeWithImporters(configuration)));
    }
    return judgement;
  }

  private judgeWithImporters(configuration: ConfigurationClass): Judgement {
    const { registration } = this;
    const { type, imports, beanName, scanned } = configuration;
    const routes = this.routesOf(imports);
    const open = routes.filter((route) => route.truth);
    const [closed] = routes;
    if (closed && open.length === 0) {
      const { outcomes, remedy, via } = closed;
      registration.skipped.push({ element: { owner: type }, outcomes, remedy, registeredBy: via.registeredBy });
      return closed;
    }
    const doubts = open.map((route) => route.doubt ?? route.via.doubt);
    const inherited = beanName
      ? registration.registry.get(beanName)?.uncertain
      : doubts.every(Boolean)
        ? doubts[0]
        : undefined;
    const registeredBy = open[0]?.via.registeredBy;
    const own = judgeClass(registration, type, { phase: 'register', name: beanName, scanned, registeredBy });
    const doubt = own.doubt ?? configuration.doubt ?? inherited;
    return doubt === own.doubt ? own : { ...own, doubt };
  }

  /** Up to the first importer that surely passes: a later one's bean conditions must wait for its turn. */
  private routesOf(imports: readonly Import[]): (Judgement & { via: Import })[] {
    const routes: (Judgement & { via: Import })[] = [];
    for (const via of imports) {
      const { truth, outcomes, doubt, remedy } = this.judge(via.importer);
      routes.push({ via, truth, outcomes, doubt, remedy });
      if (truth && !doubt && !via.doubt) break;
    }
    return routes;
  }

  private loadResources({ type, resources }: ConfigurationClass): void {
    const { registration } = this;
    for (const annotation of resources) {
      const { location } = annotation;
      const registeredBy = { message: `\`@ImportResource\` on \`${shortName(type.name)}\``, location };
      if (annotation.isUnknown('locations'))
        registration.opaque.add({ description: registeredBy.message, anything: true, location });
      for (const resource of annotation.strings('locations')) {
        registration.within({ registeredBy }, () => loadXml(registration, resource, location));
      }
    }
  }

  private runRegistrar(use: ImportUse, uncertain: string | undefined): void {
    const { registration } = this;
    const { className, type, importer, location } = use;
    const registeredBy = { message: `\`${shortName(className)}\`, for \`${shortName(importer.name)}\``, location };
    if (
      registration.within({ registeredBy, uncertain }, () =>
        registration.askModels((models) => models.registrar?.(use)),
      )
    )
      return;
    registration.opaque.add({ description: `the registrar \`${shortName(className)}\``, type, importer, location });
  }
}
