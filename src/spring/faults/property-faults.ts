import type { PropertyUse } from '../../model/analyser';
import type { Location } from '../../model/location';
import type { Creation } from '../creation/creation';
import type { WiredBean } from '../creation/wired-bean';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Fault } from '../fault';
import type { ValueUse } from '../injection/plan';
import type { Registration } from '../registration/registration';

const CONFIGURER = 'org.springframework.beans.factory.config.PlaceholderConfigurerSupport';

/** Placeholders with no value. Never proven: the environment at run time may have one. */
export function propertyFaults(registration: Registration, beans: readonly WiredBean[]): Fault[] {
  if (!failsOnPlaceholders(registration)) return [];
  const { environment, version } = registration;
  return beans.flatMap(({ definition: bean, values }) =>
    values.flatMap((value): Fault[] => {
      const result = environment.resolvePlaceholders(value.text, version.unneededDefaultsResolved);
      if (result.kind !== 'unresolved') return [];
      const { key } = result;
      return [
        {
          code: 'missing-property',
          key,
          bean,
          location: keyLocation(value, value.text.indexOf(key), key),
          when: 'unproven',
        },
      ];
    }),
  );
}

/** The keys that the workspace's placeholders name, with the lines that supply them. */
export function propertyUses({
  registration,
  creation,
}: {
  registration: Registration;
  creation: Creation;
}): PropertyUse[] {
  const { environment, root } = registration;
  // The applications have told of their own already.
  const isOwn = ({ definition: { location } }: WiredBean): boolean =>
    root.kind === 'application' || root.sourceSet.sourceRoots.some((dir) => location?.file.startsWith(dir));
  return [...creation.beans.values()]
    .filter((bean) => bean.values.length > 0 && isOwn(bean))
    .flatMap(({ values }) =>
      values.flatMap((value) =>
        [...value.text.matchAll(/\$\{([^${}:]+)/g)].flatMap(({ 1: name = '', index }) => {
          const location = keyLocation(value, index + '${'.length, name);
          const lookup = environment.property(name);
          if (!location) return [];
          return [
            lookup.kind === 'found'
              ? { name, location, value: lookup.value, source: lookup.location }
              : { name, location },
          ];
        }),
      ),
    );
}

/** Follows the text's own location, which moves when lines are added above it. */
function keyLocation({ location, isLiteral }: ValueUse, offset: number, key: string): Location | undefined {
  if (!location || !isLiteral || offset < 0) return location;
  return {
    file: location.file,
    get line() {
      return location.line;
    },
    get column() {
      return location.column + offset;
    },
    get endLine() {
      return location.line;
    },
    get endColumn() {
      return location.column + offset + key.length;
    },
  };
}

function failsOnPlaceholders(registration: Registration): boolean {
  const configurers = registration.registry.ofType(CONFIGURER).map(({ definition }) => definition);
  if (configurers.some((configurer) => isCustomised(registration, configurer))) return false;
  return registration.strictPlaceholders || configurers.some(({ source }) => source !== 'xml');
}

/** Code that sets up a configurer may give it any file, or tell it to overlook what is missing. */
function isCustomised({ classPath }: Registration, { origin, source, instantiation }: BeanDefinition): boolean {
  if (origin !== 'workspace' || source === 'xml') return false;
  if (instantiation.kind !== 'method') return true;
  return instantiation.overloads.some(({ owner, method }) => classPath.body(owner, method)?.steps.length !== 1);
}
