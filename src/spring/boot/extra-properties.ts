import { shortName } from '../../jvm/class-summary';
import type { Registration } from '../registration/registration';
import { classNames, factories } from './listings';

const LOADER = 'org.springframework.boot.env.PropertySourceLoader';
const OTHER_FORMAT = /^(config\/)?application(-[^./]+)?\.(?!(properties|ya?ml|xml)$)\w+$/;
const DEEPEST_JSON = 100;

/** The properties that Boot takes from elsewhere than its usual files and the command line. */
export function addExtraProperties(registration: Registration): void {
  addJson(registration);
  const { classPath, environment } = registration;
  const loader = classNames(factories(registration, LOADER)).find(
    (name) => !name.startsWith('org.springframework.boot.'),
  );
  const file = (loader ? classPath.containers : [])
    .flatMap((container) => (container.origin === 'workspace' ? container.resourcesUnder('') : []))
    .find((path) => OTHER_FORMAT.test(path));
  if (loader && file) environment.addUnknownSource(`\`${shortName(loader)}\` may read it from \`${file}\``);
}

/** Mirrors `SpringApplicationJsonEnvironmentPostProcessor`, which runs before any config file is read. */
function addJson({ environment }: Registration): void {
  const lookup = environment.property('spring.application.json');
  if (lookup.kind !== 'found' || lookup.location) return;
  try {
    const values = Object.fromEntries(flatten('', JSON.parse(lookup.value), 0));
    environment.addOuterSource({ kind: 'values', values }, true);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    environment.addUnknownSource('`spring.application.json` cannot be read');
  }
}

function flatten(key: string, value: unknown, depth: number): [string, string][] {
  if (value === null || depth > DEEPEST_JSON) return [];
  if (typeof value !== 'object') return [[key, String(value)]];
  const keyOf = (name: string): string => (Array.isArray(value) ? `${key}[${name}]` : key ? `${key}.${name}` : name);
  return Object.entries(value).flatMap(([name, item]) => flatten(keyOf(name), item, depth + 1));
}
