import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';
import { addSources } from './context-beans';
import { ANNOTATED_WEB_CONTEXT, BOOT_APPLICATION, type ContextDraft } from './context-draft';
import { StartUp } from './start-up';
import { handleOf, isNull, UNKNOWN, type StartUpValue } from './start-up-value';

const ANNOTATED = 'org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer';
const DISPATCHING = 'org.springframework.web.servlet.support.AbstractDispatcherServletInitializer';
const ROOT_ONLY = 'org.springframework.web.context.AbstractContextLoaderInitializer';
const BOOT = 'org.springframework.boot.web.servlet.support.SpringBootServletInitializer';

/** Each is named, because without their jars it is not known that they extend one another. */
export const INITIALIZER_TYPES = [
  ANNOTATED,
  DISPATCHING,
  ROOT_ONLY,
  BOOT,
  'org.springframework.web.WebApplicationInitializer',
];

/** The contexts that a servlet container starts through a `WebApplicationInitializer`. */
export function initializerContexts(reflection: Reflection, type: ClassSummary): readonly ContextDraft[] {
  if (hasModifier(type, 'abstract')) return [];
  const startUp = new StartUp(reflection, type);
  const isA = (name: string): boolean => reflection.hierarchy.isSubclass(type.name, name);
  if (isA(BOOT)) {
    const draft = startUp.newDraft(BOOT_APPLICATION);
    call(startUp, 'configure', handleOf(draft));
    return draft.sources.length > 0 ? [draft] : [];
  }
  if ([ANNOTATED, DISPATCHING, ROOT_ONLY].some(isA)) {
    startContext(startUp, 'root', call(startUp, 'createRootApplicationContext') ?? annotated(startUp, 'Root'));
  }
  if ([ANNOTATED, DISPATCHING].some(isA)) {
    startContext(startUp, 'servlet', call(startUp, 'createServletApplicationContext') ?? annotated(startUp, 'Servlet'));
  }
  call(startUp, 'onStartup', UNKNOWN);
  return startUp.started;
}

function annotated(startUp: StartUp, which: 'Root' | 'Servlet'): StartUpValue {
  const name = `get${which}ConfigClasses`;
  const classes = call(startUp, name) ?? UNKNOWN;
  if (isNull(classes) || (classes.kind === 'list' && classes.items.length === 0))
    return { kind: 'literal', value: null };
  const draft = startUp.newDraft(ANNOTATED_WEB_CONTEXT);
  if (!addSources(draft, { name, args: [classes], conditional: false })) draft.leaveOpen(`\`${name}\``);
  return handleOf(draft);
}

function startContext(startUp: StartUp, role: 'root' | 'servlet', context: StartUpValue): void {
  const hook = `get${role === 'root' ? 'Root' : 'Servlet'}ApplicationContextInitializers`;
  const initializers = call(startUp, hook);
  if (initializers && !isNull(initializers)) {
    startUp.callOn(context, { name: 'addInitializers', args: [initializers], conditional: false });
  }
  startUp.startInContainer(context, role);
}

function call({ code, entry }: StartUp, name: string, ...args: StartUpValue[]): StartUpValue | undefined {
  return code.callMethod(entry.name, { name, args, conditional: false });
}
