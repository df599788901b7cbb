import { shortName } from '../../jvm/class-summary';
import { DEFAULT_PROFILES } from '../environment/boot-profiles';
import { entriesOf } from './collection-calls';
import { addSources, beanRequest, registerBean, registerSingleton } from './context-beans';
import type { ContextDraft } from './context-draft';
import { addDefaultProperties, overrideProperties } from './context-properties';
import {
  booleanOf,
  handleOf,
  isNull,
  textOf,
  textsOf,
  UNKNOWN,
  type Handle,
  type Invocation,
  type StartUpValue,
} from './start-up-value';

/** Applies a call to a context, and says whether its arguments were understood. */
type Setter = (draft: ContextDraft, call: Invocation) => boolean;

const WEB_TYPES = ['servlet', 'reactive', 'none'] as const;
const ADDS_PROFILES = /^(addActiveProfile|setAdditionalProfiles|profiles)$/;

/** Of `SpringApplication`, its builder, the contexts, their factory, readers and environment. */
const SETTERS: readonly (readonly [names: RegExp, set: Setter])[] = [
  [/^(register|sources|setSources|addPrimarySources)$/, addSources],
  [/^scan$/, (draft, call) => addSources(draft, call, 'scan')],
  [/^(load|loadBeanDefinitions)$/, (draft, call) => addSources(draft, call, 'xml')],
  [/^setConfigLocations?$/, setConfigLocations],
  [/^registerBean$/, registerBean],
  [/^registerSingleton$/, registerSingleton],
  [/^registerScope$/, withTexts(1, (draft, [name = '']) => draft.actions.push(({ scopes }) => scopes.add(name)))],
  [/^(setParent|parent)$/, setParent],
  [/^setActiveProfiles$/, withTexts(Infinity, (draft, names) => (draft.profiles = names))],
  [ADDS_PROFILES, withTexts(Infinity, (draft, names) => draft.additionalProfiles.push(...names))],
  [
    /^setDefaultProfiles$/,
    withTexts(Infinity, (draft, names) => (draft.defaultProperties[DEFAULT_PROFILES] = names.join(','))),
  ],
  [/^(setDefaultProperties|properties)$/, (draft, { args }) => (addDefaultProperties(draft, args), true)],
  [/^(setWebApplicationType|web)$/, setWebType],
  [/^(setAllowCircularReferences|allowCircularReferences)$/, setSwitch('allowCircularReferences')],
  [/^setAllowBeanDefinitionOverriding$/, setSwitch('allowOverriding')],
  [/^(setLazyInitialization|lazyInitialization)$/, setSwitch('lazyInitialization')],
];

/** What has no bearing on wiring. A builder's methods return the builder. */
const HARMLESS =
  /^(set)?(banner(Mode)?|logStartupInfo|headless|registerShutdownHook|applicationStartup|main(ApplicationClass)?|keepAlive|environmentPrefix|addCommandLineProperties|addConversionService|id|displayName|servlet(Context|Config)|namespace|validating|application|build|context|get(DefaultListable|AutowireCapable)?BeanFactory)$/i;
const READS = /^(get|is|contains|accepts|matches|resolve|toString|close|start|stop|publishEvent|findAnnotation)/;

/** A method call on a context or on one of its parts. */
export function callOnContext(handle: Handle, call: Invocation): StartUpValue {
  const { draft, part } = handle;
  const { name } = call;
  if (name === 'getEnvironment') return handleOf(draft, 'environment');
  if (name === 'getPropertySources') return handleOf(draft, 'property-sources');
  if (name === 'getSystemProperties') return UNKNOWN;
  if (HARMLESS.test(name)) return handle;
  if (name === 'getBean') noteRequest(draft, call);
  if (READS.test(name)) return UNKNOWN;
  if (draft.state !== 'new') {
    draft.state = 'changed-since';
    return handle;
  }
  const set = part === 'property-sources' ? addPropertySource : SETTERS.find(([names]) => names.test(name))?.[1];
  const isCertain = !call.conditional || draft.origin.conditional;
  if (!(isCertain && set?.(draft, call)) && !doubtEnvironment(handle, call)) draft.leaveOpen(`the call of \`${name}\``);
  return handle;
}

/** For a call that may not run, or whose arguments are not known. False if it can change more than defaults and further profiles. */
function doubtEnvironment({ draft, part }: Handle, { name }: Invocation): boolean {
  const where = `code in \`${shortName(draft.origin.name)}\``;
  if (ADDS_PROFILES.test(name))
    draft.actions.push(({ environment }) => environment.doubtProfiles(`${where} adds profiles`));
  else if (part === 'property-sources' && name === 'addLast')
    draft.actions.push(({ environment }) => environment.addUnknownSource(`${where} sets properties`));
  else return false;
  return true;
}

function noteRequest(draft: ContextDraft, { args, location, conditional }: Invocation): void {
  const need = draft.state === 'started' && !conditional ? beanRequest(args, location) : undefined;
  if (need) draft.requests.push(need);
}

function setConfigLocations(draft: ContextDraft, call: Invocation): boolean {
  const args = call.args.flatMap((arg) => {
    const parts = textOf(arg)?.split(/[,;\s]+/);
    return parts && parts.length > 1 ? parts.filter(Boolean).map((value) => ({ ...arg, value })) : [arg];
  });
  return addSources(draft, { ...call, args });
}

function setParent(draft: ContextDraft, { args: [parent = UNKNOWN] }: Invocation): boolean {
  if (parent.kind === 'handle') draft.setParent(parent.draft);
  return parent.kind === 'handle' || isNull(parent);
}

function setWebType(draft: ContextDraft, { args: [type] }: Invocation): boolean {
  draft.web = WEB_TYPES.find((each) => type?.kind === 'constant' && type.name.toLowerCase() === each);
  return draft.web !== undefined;
}

function setSwitch(name: keyof ContextDraft['switches']): Setter {
  return (draft, { args: [value] }) => (draft.switches[name] = booleanOf(value)) !== undefined;
}

function withTexts(count: number, apply: (draft: ContextDraft, texts: string[]) => unknown): Setter {
  return (draft, { args }) => {
    const texts = textsOf(args.slice(0, count));
    if (texts) apply(draft, texts);
    return texts !== undefined;
  };
}

function addPropertySource(draft: ContextDraft, { name, args: [source] }: Invocation): boolean {
  const isMap = source?.kind === 'object' && /\.(Map|Properties)PropertySource$/.test(source.type);
  const content = (isMap && source.args[1]) || UNKNOWN;
  if (name === 'addFirst' && isMap) overrideProperties(draft, entriesOf(content));
  else if (name === 'addLast') addDefaultProperties(draft, [content]);
  else return false;
  return true;
}
