import type { ClassPath } from '../../jvm/class-path';
import type { Environment } from '../environment/environment';
import type { Root, WebType } from '../roots/root';

const WEB_TYPES: readonly WebType[] = ['servlet', 'reactive', 'none'];
const SERVLET_API = ['jakarta.servlet.Servlet', 'javax.servlet.Servlet'];
const BRINGS_SERVLET_API = /^(?!org\.springframework:).*(-(web|webmvc|jersey)(:|$)|tomcat|jetty|undertow|servlet)/;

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
  // Unlike a starter, the Framework's own jar brings no servlet API, without which its servlet cannot be loaded.
  const mayServe = dispatches && (has(...SERVLET_API) || lacks(BRINGS_SERVLET_API));
  if (!mayServe && (has('org.springframework.web.reactive.DispatcherHandler') || lacks(/-webflux(:|$)/)))
    return 'reactive';
  const servlet = has(...SERVLET_API) && has('org.springframework.web.context.ConfigurableWebApplicationContext');
  return servlet || (dispatches && classPath.missing.length > 0) ? 'servlet' : 'none';
}
