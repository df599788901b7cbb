import type { Registration } from '../registration/registration';

const SPRING = 'org.springframework';

/** The registered keys, and the classes of the objects behind them. */
const FACTORY = {
  keys: [`${SPRING}.beans.factory.BeanFactory`],
  classes: [`${SPRING}.beans.factory.support.DefaultListableBeanFactory`],
};
const CONTEXT_KEYS = [`${SPRING}.core.io.ResourceLoader`, `${SPRING}.context.ApplicationEventPublisher`];
const SERVLET =
  /^((jakarta|javax)\.servlet\.(Servlet(Request|Response)|http\.Http(Servlet(Request|Response)|Session))|org\.springframework\.web\.context\.request\.(Native)?WebRequest)$/;

/** `ServletTestExecutionListener` sets these up for each test. */
const MOCK_SERVLET =
  /\.(mock\.web\.Mock(HttpServlet(Request|Response)|HttpSession|ServletContext)|web\.context\.request\.ServletWebRequest)$/;

/** Whether the container injects this class although it is no bean. Mirrors `resolvableDependencies`. */
export function isResolvable({ hierarchy, web, root, resolvableTypes }: Registration, className: string): boolean {
  if (resolvableTypes.has(className)) return true;
  if (SERVLET.test(className)) return web === 'servlet';
  if (!className.startsWith(SPRING)) return false;
  if (MOCK_SERVLET.test(className)) return web === 'servlet' && root.kind === 'test';
  const isA = (name: string): boolean => hierarchy.isSubclass(className, name);
  // Which class the context has depends on how it is started, so any context type of the right kind passes.
  if (isA(`${SPRING}.context.ApplicationContext`))
    return web === 'servlet' || !isA(`${SPRING}.web.context.WebApplicationContext`);
  if (CONTEXT_KEYS.some(isA))
    return hierarchy.isSubclass(`${SPRING}.context.support.GenericApplicationContext`, className);
  return FACTORY.keys.some(isA) && FACTORY.classes.some((name) => hierarchy.isSubclass(name, className));
}
