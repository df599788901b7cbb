import type { ClassPath } from '../../jvm/class-path';
import type { Environment } from '../environment/environment';
import type { Root, WebType } from '../roots/root';

const WEB_TYPES: readonly WebType[] = ['servlet', 'reactive', 'none'];

/** Mirrors Boot's `WebApplicationType`. Where libraries are missing, it goes by the names of those. */
export function webTypeOf(root: Root, classPath: ClassPath, environment: Environment): WebType {
  if (!root.boot) return root.web ?? 'none';
  const lookup = environment.property('spring.main.web-application-type');
  const chosen = WEB_TYPES.find((type) => lookup.kind === 'found' && lookup.value.trim().toLowerCase() === type);
  return chosen ?? root.web ?? deduce(classPath);
}

function deduce(classPath: ClassPath): WebType {
  const has = (...names: string[]): boolean => names.some((name) => classPath.isPresent(name) === true);
  const lacks = (pattern: RegExp): boolean => classPath.missing.some((library) => pattern.test(library));
  const dispatches =
    has('org.springframework.web.servlet.DispatcherServlet', 'org.glassfish.jersey.servlet.ServletContainer') ||
    lacks(/-(web|webmvc|jersey)(:|$)/);
  if (!dispatches && (has('org.springframework.web.reactive.DispatcherHandler') || lacks(/-webflux(:|$)/)))
    return 'reactive';
  const servlet =
    has('jakarta.servlet.Servlet', 'javax.servlet.Servlet') &&
    has('org.springframework.web.context.ConfigurableWebApplicationContext');
  return servlet || (dispatches && classPath.missing.length > 0) ? 'servlet' : 'none';
}
