import { hasModifier, packageOf, type Annotation, type ClassSummary } from '../../../jvm/class-summary';
import type { Fix } from '../../../model/problem';
import { COMPONENT_SCAN, IMPORT } from '../../../spring/spring-names';
import type { Change } from './edit/change';
import { quote } from './edit/java-editor';
import { simpleName, written, type FixContext } from './fix-context';

const APPLICATION = 'org.springframework.boot.autoconfigure.SpringBootApplication';
const PROPERTIES = 'org.springframework.boot.context.properties';

/** Adds the class's package to the application's component scan. */
export function widenScan(type: ClassSummary, context: FixContext): Fix[] {
  const packageName = packageOf(type.name);
  if (packageName === '') return [];
  const { fixer, registration } = context;
  const title = `Scan the package ${packageName} too`;
  for (const owner of [...rootClasses(context), ...registration.configurations.filter(({ location }) => location)]) {
    const scan = written(owner, COMPONENT_SCAN) ?? written(owner, APPLICATION);
    if (scan) return fixer.fix(title, (change) => addPackage(scan, owner, packageName, change));
  }
  const element = registration.registry.all().find((bean) => bean.source === 'scan')?.registeredBy?.location;
  if (!element?.file.endsWith('.xml')) return [];
  return fixer.fix(title, (change) =>
    change.xml(element).setAttribute(element, 'base-package', (old) => (old ? `${old}, ${packageName}` : packageName)),
  );
}

function addPackage(scan: Annotation, owner: ClassSummary, packageName: string, change: Change): void {
  const isBoot = scan.type === APPLICATION;
  const hasClasses = scan.values[isBoot ? 'scanBasePackageClasses' : 'basePackageClasses'] !== undefined;
  const implied = hasClasses ? undefined : quote(packageOf(owner.name));
  change
    .attributesOf(scan)
    ?.append(isBoot ? ['scanBasePackages'] : ['basePackages', 'value'], quote(packageName), implied);
}

export function importClass(type: ClassSummary, context: FixContext): Fix[] {
  return listOnRoot(type, IMPORT, context);
}

export function registerProperties(type: ClassSummary, context: FixContext): Fix[] {
  const scan = `${PROPERTIES}.ConfigurationPropertiesScan`;
  const root = rootClasses(context).find((candidate) => !written(candidate, scan));
  return [
    ...listOnRoot(type, `${PROPERTIES}.EnableConfigurationProperties`, context),
    ...(root
      ? context.fixer.fix(`Add @${simpleName(scan)} to ${simpleName(root.name)}`, (change) =>
          change.annotate(root.location, scan),
        )
      : []),
  ];
}

/** Names the class in an annotation on the application's own class. */
function listOnRoot(type: ClassSummary, annotation: string, context: FixContext): Fix[] {
  const [root] = rootClasses(context);
  const location = root?.location;
  if (!location || !isVisible(type, root, context)) return [];
  return context.fixer.fix(
    `Add @${simpleName(annotation)}(${simpleName(type.name)}.class) to ${simpleName(root.name)}`,
    (change) => {
      const literal = `${change.java(location).imports.nameOf(type.name)}.class`;
      const present = written(root, annotation);
      if (present) change.attributesOf(present)?.append(['value'], literal);
      else change.annotate(location, annotation, literal);
    },
  );
}

function rootClasses({ registration: { root, classPath } }: FixContext): ClassSummary[] {
  const classes = root.sources.flatMap((source) => (source.kind === 'class' && classPath.find(source.name)) || []);
  return classes.filter((type) => type.location);
}

/** A test's class path also holds classes that the application's own sources cannot name. */
function isVisible(type: ClassSummary, from: ClassSummary, { registration: { root, classPath } }: FixContext): boolean {
  if (root.kind === 'test' && from.container !== root.sourceSet.id && type.container !== from.container) return false;
  const isNeighbour = packageOf(type.name) === packageOf(from.name);
  for (let current: ClassSummary | undefined = type; current; current = classPath.find(current.outer ?? '')) {
    if (isNeighbour ? hasModifier(current, 'private') : !hasModifier(current, 'public')) return false;
  }
  return isNeighbour || packageOf(type.name) !== '';
}
