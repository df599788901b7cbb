import { InputError } from '../../model/host';
import { startOfFile } from '../../model/location';
import { childNamed, childrenNamed, childText, parseXml, type XmlElement } from '../../project/xml-document';
import type { Reflection } from '../reflection';
import { reportUnreadable } from '../xml/parsed-documents';
import { ANNOTATED_WEB_CONTEXT, ContextDraft, XML_WEB_CONTEXT } from './context-draft';
import { classOrPackage, type RootScope } from './root';

const NAME = 'WEB-INF/web.xml';
const ROOT_LISTENER = 'org.springframework.web.context.ContextLoaderListener';
const ROOT_LOADER = 'org.springframework.web.context.ContextLoader';
const DISPATCHER = 'org.springframework.web.servlet.DispatcherServlet';
const INITIALIZERS = ['contextInitializerClasses', 'globalInitializerClasses'];
const PARENT = 'parentContextKey';

type Parameters = ReadonlyMap<string, XmlElement | undefined>;

/** The root context of a deployment descriptor, and a child for each of its `DispatcherServlet`s. */
export function webXmlContexts(scope: RootScope): ContextDraft[] {
  const file = `${scope.module.webRoot}/${NAME}`;
  if (scope.module.webRoot === undefined || scope.files.stat(file)?.isDirectory !== false) return [];
  try {
    return describedContexts(scope, parseXml(file, scope.files.readText(file)));
  } catch (error) {
    if (error instanceof InputError) return [unreadable(error)];
    throw error;
  }
}

function describedContexts({ reflection }: RootScope, descriptor: XmlElement): ContextDraft[] {
  const withClass = (kind: string, className: string): XmlElement[] =>
    childrenNamed(descriptor, kind).filter((element) =>
      reflection.hierarchy.isSubclass(childText(element, `${kind}-class`) ?? '', className),
    );
  const shared = parametersOf(descriptor, 'context-param');
  const [usual] = withClass('listener', ROOT_LISTENER);
  const listener = usual ?? withClass('listener', ROOT_LOADER)[0];
  const root = listener && contextOf(reflection, listener, shared, '/WEB-INF/applicationContext.xml');
  if (root && !usual) root.leaveOpen('the listener');
  const servlets = withClass('servlet', DISPATCHER).map((servlet) => {
    const own = parametersOf(servlet, 'init-param');
    const namespace = own.get('namespace')?.text.trim() ?? `${childText(servlet, 'servlet-name')}-servlet`;
    const draft = contextOf(reflection, servlet, own, `/WEB-INF/${namespace}.xml`);
    if (root) draft.setParent(root);
    else applyParameters(reflection, draft, shared);
    return draft;
  });
  return [...(root ? [root] : []), ...servlets.filter((draft) => draft.sources.length > 0)];
}

function contextOf(
  reflection: Reflection,
  element: XmlElement,
  parameters: Parameters,
  defaultLocation: string,
): ContextDraft {
  const contextClass = parameters.get('contextClass')?.text.trim() ?? '.XmlWebApplicationContext';
  const annotated = contextClass.endsWith('.AnnotationConfigWebApplicationContext');
  const draft = new ContextDraft(annotated ? ANNOTATED_WEB_CONTEXT : XML_WEB_CONTEXT, {
    name: NAME,
    location: element.location,
  });
  if (!annotated && !contextClass.endsWith('.XmlWebApplicationContext')) {
    draft.open = `\`${contextClass}\` is code that may change the context`;
  }
  const written = parameters.get('contextConfigLocation');
  const location = written?.textLocation ?? element.location;
  const fallback = annotated || parameters.has('contextConfigLocation') ? '' : defaultLocation;
  for (const resource of wordsOf(written?.text ?? fallback)) {
    if (annotated) draft.sources.push(classOrPackage(resource, location));
    else draft.sources.push({ kind: 'xml', resource, location });
  }
  applyParameters(reflection, draft, parameters);
  return draft;
}

function applyParameters({ classPath }: Reflection, draft: ContextDraft, parameters: Parameters): void {
  const values = Object.fromEntries([...parameters].map(([name, value]) => [name, value?.text.trim() ?? '']));
  // They stand for the deployment's choices, which the user's own replace.
  Object.assign(draft.defaultProperties, { ...values, ...draft.defaultProperties });
  const leaveOpen = (name: string): string =>
    (draft.open ??= `\`${name}\` in \`web.xml\` names code that may change the context`);
  if (parameters.has(PARENT)) leaveOpen(PARENT);
  for (const parameter of INITIALIZERS) {
    for (const name of wordsOf(values[parameter] ?? '')) {
      if (classPath.find(name)?.origin === 'workspace') draft.addHook('initialiser', name);
      else leaveOpen(parameter);
    }
  }
}

function wordsOf(text: string): string[] {
  return text.split(/[,;\s]+/).filter(Boolean);
}

function parametersOf(element: XmlElement, name: string): Parameters {
  return new Map(
    childrenNamed(element, name).map((each) => [childText(each, 'param-name') ?? '', childNamed(each, 'param-value')]),
  );
}

function unreadable(error: InputError): ContextDraft {
  const draft = new ContextDraft(XML_WEB_CONTEXT, { name: NAME, location: startOfFile(error.file) });
  draft.actions.push((registration) => reportUnreadable(registration, error));
  return draft;
}
