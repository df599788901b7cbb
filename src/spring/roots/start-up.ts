import type { Body } from '../../jvm/body';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { startOfFile } from '../../model/location';
import type { Reflection } from '../reflection';
import {
  callsIn,
  doubtPropertiesOf,
  systemPropertiesBehind,
  systemPropertiesIn,
  type CodeKey,
} from '../registration/code-properties';
import { namedIn, reachOf } from '../registration/code-reach';
import { addSources } from './context-beans';
import { callOnContext } from './context-calls';
import {
  ANNOTATED_WEB_CONTEXT,
  BOOT_APPLICATION,
  ContextDraft,
  XML_WEB_CONTEXT,
  type ContextKind,
} from './context-draft';
import { addCommandLine, overrideProperties, type Entry } from './context-properties';
import { leavesBeansAlone } from './initializer-lambdas';
import { StartUpCode, type StartUpApi } from './start-up-code';
import { booleanOf, flatten, handleOf, isNull, UNKNOWN, type Invocation, type StartUpValue } from './start-up-value';

const SPRING_APPLICATION = 'org.springframework.boot.SpringApplication';
const CONTEXT = 'org.springframework.context';
const WEB = 'org.springframework.web';

/** The classes whose objects are contexts, or start one. */
export const CONTEXT_CLASSES: ReadonlyMap<string, ContextKind> = new Map([
  [SPRING_APPLICATION, BOOT_APPLICATION],
  ['org.springframework.boot.builder.SpringApplicationBuilder', BOOT_APPLICATION],
  [`${CONTEXT}.annotation.AnnotationConfigApplicationContext`, { annotationConfig: true, strings: 'scan' }],
  [`${CONTEXT}.support.ClassPathXmlApplicationContext`, { strings: 'xml' }],
  [`${CONTEXT}.support.FileSystemXmlApplicationContext`, { strings: 'file' }],
  [`${CONTEXT}.support.GenericXmlApplicationContext`, { strings: 'xml' }],
  [`${CONTEXT}.support.GenericApplicationContext`, { strings: 'xml' }],
  [`${WEB}.context.support.AnnotationConfigWebApplicationContext`, ANNOTATED_WEB_CONTEXT],
  [`${WEB}.context.support.XmlWebApplicationContext`, XML_WEB_CONTEXT],
]);

const XML_READER = 'org.springframework.beans.factory.xml.XmlBeanDefinitionReader';
const CLASS_PATH_RESOURCE = 'org.springframework.core.io.ClassPathResource';
const ROOT_LISTENER = `${WEB}.context.ContextLoaderListener`;
const DISPATCHER = `${WEB}.servlet.DispatcherServlet`;
const READS_PROPERTY = ['java.lang.System.getProperty', 'java.lang.Boolean.getBoolean'];
const CHANGES_CONTEXT =
  /^(getPropertySources|getBeanFactory|getSpringApplication|register.*|(add|set)\w*(Profiles?|Propert(y|ies))|applyTo|setAllow\w+|addBeanFactoryPostProcessor)$/;

/** The contexts that the code of one entry class starts. */
export class StartUp implements StartUpApi {
  readonly code: StartUpCode;
  private readonly drafts: ContextDraft[] = [];
  private readonly systemProperties: Entry[] = [];
  /** The system properties that the code has read so far. */
  private readonly consulted: StartUpValue[] = [];
  /** The command-line options that the code has written out so far. */
  private readonly options = new Set<string>();
  private rootWebContext?: ContextDraft;
  /** The code has given its thread a class loader, which may find more than the class path has. */
  private hasOwnLoader = false;

  constructor(
    private readonly reflection: Reflection,
    readonly entry: ClassSummary,
  ) {
    this.code = new StartUpCode(reflection, this);
  }

  /** In the order in which they started. */
  get started(): readonly ContextDraft[] {
    return this.drafts;
  }

  newDraft(kind: ContextKind, at?: Pick<Invocation, 'location' | 'conditional'>): ContextDraft {
    const location = at?.location ?? this.entry.location ?? startOfFile(this.entry.name);
    return new ContextDraft(kind, { name: this.entry.name, location, conditional: at?.conditional });
  }

  start(draft: ContextDraft, commandLine: readonly StartUpValue[] = []): StartUpValue {
    if (draft.parent?.kind.boot) this.start(draft.parent, commandLine);
    if (draft.state === 'new') {
      const { profiles } = draft;
      // A start in a branch may be chosen by one of those, which then has a value that the context sees too.
      const choosing = draft.origin.conditional ? this.consulted.map((key): Entry => [key, UNKNOWN]) : [];
      overrideProperties(draft, [...choosing, ...this.systemProperties]);
      draft.profiles = profiles ?? draft.profiles;
      addCommandLine(draft, commandLine, this.entry, this.options);
      for (let above = draft.parent; above; above = above.parent)
        if (above.state === 'changed-since') draft.leaveOpen('a change to its running parent');
      if (this.hasOwnLoader) draft.leaveOpen('the choice of a class loader');
      draft.state = 'started';
      this.drafts.push(draft);
    }
    return handleOf(draft);
  }

  /** As a `ContextLoaderListener` or a `DispatcherServlet` does with the context that it is given. */
  startInContainer(context: StartUpValue | undefined, role: 'root' | 'servlet'): void {
    if (context && isNull(context)) return;
    const draft = context?.kind === 'handle' ? context.draft : this.newDraft(XML_WEB_CONTEXT);
    if (context?.kind !== 'handle') draft.leaveOpen('the making of a web context');
    if (role === 'root') this.rootWebContext = draft;
    else if (this.rootWebContext && !draft.parent) draft.setParent(this.rootWebContext);
    this.start(draft);
  }

  create(creation: Invocation): StartUpValue | undefined {
    const { name, args } = creation;
    const kind = CONTEXT_CLASSES.get(name);
    if (kind) return this.createContext(kind, creation);
    if (name === XML_READER || (name === CLASS_PATH_RESOURCE && args.length === 1)) return args[0];
    if (name !== ROOT_LISTENER && name !== DISPATCHER) return undefined;
    this.startInContainer(args[0], name === ROOT_LISTENER ? 'root' : 'servlet');
    return UNKNOWN;
  }

  callStatic(owner: string, call: Invocation): StartUpValue | undefined {
    const [first = UNKNOWN, second = UNKNOWN] = call.args;
    if (owner === 'java.lang.System' && call.name === 'setProperty') {
      this.systemProperties.push([first, call.conditional ? UNKNOWN : second]);
      return UNKNOWN;
    }
    if (READS_PROPERTY.includes(`${owner}.${call.name}`) && first.kind === 'literal') this.consulted.push(first);
    if (owner === 'java.lang.System' && call.name === 'getProperties')
      return { kind: 'map', entries: this.systemProperties };
    if (owner !== SPRING_APPLICATION) return undefined;
    if (call.name !== 'run') return UNKNOWN;
    return this.start(this.draftOf(BOOT_APPLICATION, { ...call, args: [first] }), call.args.slice(1));
  }

  defer(body: Body): void {
    const calls = callsIn(body).filter(({ deferred }) => deferred);
    this.doubtSystemProperties(systemPropertiesIn(body, calls));
    for (const text of namedIn(this.reflection, [body]).strings) if (/^--\w/.test(text)) this.options.add(text);
  }

  passOver(type: ClassSummary): void {
    // What runs after the first start is taken to use the context, and can be most of the workspace.
    if (this.drafts.length > 0 || type === this.entry) return;
    this.doubtSystemProperties(systemPropertiesBehind(this.reflection, type));
  }

  callOn(receiver: StartUpValue, call: Invocation): StartUpValue | undefined {
    if (call.name === 'setContextClassLoader') this.hasOwnLoader = true;
    if (receiver.kind !== 'handle') return call.name === 'setInitParameter' ? this.setInitParameter(call) : undefined;
    const { draft } = receiver;
    if (call.name === 'run' || call.name === 'refresh') return this.start(draft, call.args);
    if (/^(addInitializers|initializers)$/.test(call.name)) this.runInitializers(draft, call);
    else if (/^(add|set)?(Application)?Listeners?$/i.test(call.name)) this.checkListeners(draft, call);
    else if (/^(child|sibling)$/.test(call.name)) return this.addRelative(draft, call);
    else if (call.name === 'parent' && call.args[0]?.kind !== 'handle') this.addParent(draft, call);
    else return callOnContext(receiver, call);
    return receiver;
  }

  private doubtSystemProperties(keys: readonly CodeKey[]): void {
    for (const key of keys)
      this.systemProperties.push([key === undefined ? UNKNOWN : { kind: 'literal', value: key }, UNKNOWN]);
  }

  private createContext(kind: ContextKind, creation: Invocation): StartUpValue {
    const { args } = creation;
    const parent = args.find((arg) => arg.kind === 'handle');
    const sources = args.filter((arg) => arg !== parent && !isNull(arg) && booleanOf(arg) === undefined);
    const draft = this.draftOf(kind, { ...creation, args: sources });
    if (parent) draft.setParent(parent.draft);
    // The other constructors of an XML context that take a class resolve their locations against it.
    if (kind.strings !== 'scan' && draft.sources.some((source) => source.kind === 'class')) {
      draft.leaveOpen('a location that is relative to a class');
    }
    const isRefreshed =
      !kind.boot && sources.length > 0 && !args.some((arg) => !isNull(arg) && booleanOf(arg) === false);
    return isRefreshed ? this.start(draft) : handleOf(draft);
  }

  private draftOf(kind: ContextKind, call: Invocation): ContextDraft {
    const draft = this.newDraft(kind, call);
    if (!addSources(draft, call)) draft.leaveOpen(`the argument of \`${shortName(call.name)}\``);
    return draft;
  }

  private addParent(child: ContextDraft, call: Invocation): void {
    if (child.parent) {
      if (!addSources(child.parent, call)) child.parent.leaveOpen('the argument of `parent`');
      return;
    }
    const parent = this.draftOf(BOOT_APPLICATION, call);
    parent.web = 'none';
    child.setParent(Object.assign(parent, { defaultProperties: child.defaultProperties }));
  }

  private addRelative(draft: ContextDraft, call: Invocation): StartUpValue {
    const relative = this.draftOf(BOOT_APPLICATION, call);
    const parent = call.name === 'child' ? draft : draft.parent;
    if (call.name === 'child') draft.web = 'none';
    else this.start(draft);
    if (parent) relative.setParent(parent);
    return handleOf(relative);
  }

  private runInitializers(draft: ContextDraft, call: Invocation): void {
    const initialize = { ...call, name: 'initialize', args: [handleOf(draft)] };
    for (const initializer of flatten(call.args)) {
      const followed = initializer.kind === 'object' && this.code.callMethod(initializer.type, initialize, initializer);
      if (initializer.kind === 'lambda' && leavesBeansAlone(this.reflection, initializer))
        draft.actions.push((registration) => doubtPropertiesOf(registration, initializer.owner));
      else if (!followed) draft.leaveOpen('an initialiser');
    }
  }

  /** Most listeners only report; one that can reach the environment's sources or the bean factory may do more. */
  private checkListeners(draft: ContextDraft, { args }: Invocation): void {
    for (const listener of flatten(args)) {
      const type = listener.kind === 'object' ? this.reflection.classPath.find(listener.type) : undefined;
      const ofLambda =
        listener.kind === 'lambda' ? listener.steps.flatMap((it) => (it.kind === 'call' ? it.name : [])) : [];
      const calls = type?.origin === 'workspace' ? [...reachOf(this.reflection, type).calls] : ofLambda;
      if (draft.state !== 'new' || !calls.some((name) => CHANGES_CONTEXT.test(name))) continue;
      if (type) draft.addHook('listener', type.name);
      else draft.leaveOpen('a listener');
    }
  }

  /** A servlet context's parameters are properties of all its application contexts. */
  private setInitParameter({ args: [key = UNKNOWN, value = UNKNOWN], conditional }: Invocation): StartUpValue {
    const entry: Entry = [key, conditional ? UNKNOWN : value];
    this.systemProperties.push(entry);
    for (const draft of this.drafts) overrideProperties(draft, [entry]);
    return UNKNOWN;
  }
}
