import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import { remembered, type Reflection } from '../reflection';
import { IMPORT } from '../spring-names';
import type { ImportUse, SelectedImport } from './code-model';
import { doubtPropertiesOf } from './code-properties';
import { configurationClass, type ConfigurationClass } from './configuration-class';
import { constantSelection } from './constant-selector';
import { declaredOrder, LOWEST_PRECEDENCE } from './order';
import type { Registration } from './registration';

const SELECTOR = 'org.springframework.context.annotation.ImportSelector';
const DEFERRED_SELECTOR = 'org.springframework.context.annotation.DeferredImportSelector';
const REGISTRARS = [
  'org.springframework.context.annotation.ImportBeanDefinitionRegistrar',
  'org.springframework.beans.factory.BeanRegistrar',
];

/** Where an import stands, and what selected it. */
interface Origin {
  readonly configuration: ConfigurationClass;
  readonly source: ClassSummary;
  readonly location?: Location;
  readonly doubt?: string;
  /** The selectors that led here, outermost first. */
  readonly selectors: readonly string[];
}

/** Follows `@Import` through selectors to classes and registrars. Mirrors `ConfigurationClassParser.processImports`. */
export class ImportProcessor {
  private deferred: Map<ImportUse, Origin> | undefined = new Map();

  constructor(
    private readonly registration: Registration,
    private readonly parse: (imported: ConfigurationClass) => void,
  ) {}

  process(configuration: ConfigurationClass, source: ClassSummary, own: readonly MergedAnnotation[]): void {
    const imports = source.interfaces.length > 0 ? interfaceImports(this.registration, source).concat(own) : own;
    if (imports.length === 0) return;
    const seen = new Set<string>();
    for (const annotation of imports) {
      const location = annotation.location ?? configuration.imports[0]?.location;
      for (const className of annotation.classes()) {
        if (!seen.has(className))
          this.follow(className, { configuration, source, location, doubt: undefined, selectors: [] });
        seen.add(className);
      }
    }
  }

  /** Deferred selectors met from here on run at once, as in Spring. */
  processDeferred(): void {
    const { registration } = this;
    const pending = this.deferred ?? new Map<ImportUse, Origin>();
    this.deferred = undefined;
    const selection = pending.size
      ? registration.askModels((models) => models.selectorGroup?.([...pending.keys()]))
      : undefined;
    const others = [...pending].filter(([use]) => !selection?.handled.includes(use));
    const order = ({ type }: ImportUse): number => (type ? declaredOrder(registration, type) : 0);
    // Boot's group has the last place but one; a selector that states no order comes after it.
    const early = ([use]: [ImportUse, Origin]): boolean => order(use) < LOWEST_PRECEDENCE - 1;
    others.sort(([a], [b]) => order(a) - order(b));
    for (const [use, origin] of others.filter(early)) this.select(use, origin);
    for (const { use, selected } of selection?.imports ?? []) {
      const origin = pending.get(use);
      if (origin) this.followSelected(selected, use, origin);
    }
    for (const [use, origin] of others.filter((entry) => !early(entry))) this.select(use, origin);
    this.deferred = new Map();
  }

  private follow(className: string, origin: Origin): void {
    const { registration } = this;
    const { configuration, source, location, doubt } = origin;
    const type = registration.classPath.find(className);
    const use: ImportUse = { className, type, importer: source, location, registration };
    const isA = (name: string): boolean => registration.hierarchy.isSubclass(className, name);
    if (type?.origin === 'workspace' && [SELECTOR, ...REGISTRARS].some(isA)) doubtPropertiesOf(registration, type);
    const isDeferred = isA(DEFERRED_SELECTOR) || registration.askModels((models) => models.isDeferred?.(use));
    if (isDeferred && this.deferred) this.deferred.set(use, origin);
    else if (isA(SELECTOR)) this.select(use, origin);
    else if (REGISTRARS.some(isA)) configuration.registrars.push({ use, doubt });
    else if (!type || type.origin === 'builtin') this.followUnreadable(use, origin);
    else {
      const registeredBy = { message: describeImport(origin), location };
      this.parse(
        configurationClass(type, { importer: configuration, registeredBy, location, doubt, deferred: !this.deferred }),
      );
    }
  }

  private select(use: ImportUse, origin: Origin): void {
    if (origin.selectors.includes(use.className)) return;
    const { registration } = this;
    const selected = registration.askModels((models) => models.selector?.(use)) ?? constantSelection(use);
    if (!selected) {
      const { type, importer, location } = use;
      registration.opaque.add({
        description: `the selector \`${shortName(use.className)}\``,
        type,
        importer,
        location,
        selects: true,
      });
    }
    for (const each of selected ?? []) this.followSelected(each, use, origin);
  }

  private followSelected(selected: SelectedImport, use: ImportUse, origin: Origin): void {
    const { className, uncertain } =
      typeof selected === 'string' ? { className: selected, uncertain: undefined } : selected;
    this.follow(className, {
      ...origin,
      doubt: origin.doubt ?? uncertain,
      selectors: [...origin.selectors, use.className],
    });
  }

  /** Its library is missing, so only a model can tell what kind of import it is. */
  private followUnreadable(use: ImportUse, origin: Origin): void {
    const selected = origin.selectors.includes(use.className)
      ? []
      : this.registration.askModels((models) => models.selector?.(use));
    if (selected) selected.forEach((each) => this.followSelected(each, use, origin));
    else origin.configuration.registrars.push({ use, doubt: origin.doubt });
  }
}

const interfaceImports = remembered(
  ({ annotations, hierarchy, version }: Reflection, type: ClassSummary): MergedAnnotation[] => {
    const interfaces = version.importsFromInterfaces
      ? type.interfaces.flatMap(({ name }) => hierarchy.ancestry(name))
      : [];
    return interfaces.flatMap((face) => importsInOrder(annotations.on(face)));
  },
);

/** Depth first, with a meta-annotation's imports before those of the annotation that carries it. */
export function importsInOrder(present: readonly MergedAnnotation[]): MergedAnnotation[] {
  const below = (parent?: MergedAnnotation): MergedAnnotation[] => {
    const children = present.filter((annotation) => annotation.parent === parent);
    return [
      ...children.filter(({ type }) => type !== IMPORT).flatMap(below),
      ...children.filter(({ type }) => type === IMPORT),
    ];
  };
  return present.some(({ type }) => type === IMPORT) ? below() : [];
}

function describeImport({ source, selectors }: Origin): string {
  const selector = selectors.at(-1);
  const importer = `\`${shortName(source.name)}\``;
  return selector ? `\`${shortName(selector)}\`, for ${importer}` : `an import of ${importer}`;
}
