import { classType, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { ExternalBean } from '../../model/analyser';
import { judgeClass } from '../conditions/judge';
import { classDefinition } from '../definition/annotated-definition';
import { suppliedBean, type BeanDefinition } from '../definition/bean-definition';
import { defaultBeanName } from '../definition/bean-name';
import { runtimeTypeOf } from '../definition/runtime-type';
import { classOrPackage, type RootSource } from '../roots/root';
import { FACTORY_POST_PROCESSOR } from '../spring-names';
import { loadXml } from '../xml/load-xml';
import { registerEarlySingletons, registerLateSingletons } from './built-in-beans';
import { scanComponents } from './component-scan';
import { configurationClass, isConfigurationCandidate, type ConfigurationClass } from './configuration-class';
import { ConfigurationParser } from './configuration-parser';
import { ConfigurationReader } from './configuration-reader';
import { declaredOrder } from './order';
import type { Registration } from './registration';
import { noteUnreadCode } from './unread-code';

/** `refresh()` through its last factory post-processor. */
export function registerDefinitions(registration: Registration, external: readonly ExternalBean[]): void {
  registerEarlySingletons(registration);
  for (const { type, name = defaultBeanName(type) } of external) {
    registration.register(suppliedBean(name, classType(type), { registeredBy: { message: '`wirelens.json`' } }));
  }
  for (const models of registration.models) models.start?.(registration);
  for (const source of [...registration.root.sources, ...configuredSources(registration)])
    loadSource(registration, source);
  processFactory(registration);
  const { models: own } = registration.root;
  for (const models of registration.models) if (models !== own) models.finish?.(registration);
  own?.finish?.(registration);
  resolveAliases(registration);
}

/** A placeholder configurer does this. Without one, nothing asks for such a name. */
function resolveAliases({ registry, environment }: Registration): void {
  registry.renameAliases((alias) => {
    const resolved = alias.includes('${') ? environment.resolvePlaceholders(alias) : undefined;
    return resolved?.kind === 'resolved' ? resolved.text : alias;
  });
}

/** The rest of it, up to the point where beans are created. */
export function completeDefinitions(registration: Registration): void {
  registration.root.overrideBeans?.(registration);
  registerLateSingletons(registration);
  noteUnreadCode(registration);
}

/** Those of `spring.main.sources`. */
function configuredSources({ root, environment }: Registration): RootSource[] {
  const listed = root.boot ? environment.list('spring.main.sources') : [];
  return (listed === 'unknown' ? [] : listed).map((name) =>
    name.endsWith('.xml') ? { kind: 'xml', resource: name } : classOrPackage(name),
  );
}

function loadSource(registration: Registration, source: RootSource): void {
  const { location } = source;
  registration.within({ registeredBy: { message: "the application's start", location } }, () => {
    if (source.kind === 'xml') loadXml(registration, source.resource, location);
    else if (source.kind === 'scan') scanComponents(registration, { packages: [source.packageName] });
    else loadClass(registration, source.name);
  });
}

function loadClass(registration: Registration, name: string): void {
  const type = registration.classPath.find(name);
  if (!type)
    return registration.opaque.add({ description: `\`${shortName(name)}\`, which was not found`, anything: true });
  // Mirrors `BeanDefinitionLoader.isEligible`.
  if (registration.root.boot && (type.kind === 'interface' || type.kind === 'annotation')) return;
  const definition = classDefinition(registration, type, 'root');
  const { truth, doubt } = judgeClass(registration, type, { name: definition.name, scanned: false });
  if (truth && !registration.registry.get(definition.name)) registration.register({ ...definition, uncertain: doubt });
}

/** Mirrors `ConfigurationClassPostProcessor`, and then the other factory post-processors, until nothing new appears. */
function processFactory(registration: Registration): void {
  if (registration.annotationConfig) {
    const parser = new ConfigurationParser(registration);
    const reader = new ConfigurationReader(registration, parser);
    const seen = new Set<string>();
    for (let round; (round = newCandidates(registration, parser, seen)).length > 0;) {
      parser.parseRound(round);
      reader.loadRound();
    }
  }
  const run = new Set<string>();
  for (let next; (next = postProcessors(registration).find(({ name }) => !run.has(name)));) {
    run.add(next.name);
    runPostProcessor(registration, next);
  }
}

function newCandidates(
  registration: Registration,
  parser: ConfigurationParser,
  seen: Set<string>,
): ConfigurationClass[] {
  const candidates: ConfigurationClass[] = [];
  for (const { name, type, source, instantiation } of registration.registry.all()) {
    if (seen.has(name)) continue;
    seen.add(name);
    const summary = instantiation.kind === 'constructor' ? registration.classPath.find(erasure(type)) : undefined;
    if (!summary || parser.classes.has(summary.name) || !isParsed(registration, summary, source)) continue;
    candidates.push(configurationClass(summary, { beanName: name, scanned: source === 'scan' }));
  }
  return candidates.sort((a, b) => declaredOrder(registration, a.type) - declaredOrder(registration, b.type));
}

function isParsed(registration: Registration, type: ClassSummary, source: BeanDefinition['source']): boolean {
  return source === 'root' || isConfigurationCandidate(registration, type);
}

function postProcessors({ registry }: Registration): BeanDefinition[] {
  return registry.ofType(FACTORY_POST_PROCESSOR).map(({ definition }) => definition);
}

function runPostProcessor(registration: Registration, definition: BeanDefinition): void {
  const { name, location, uncertain } = definition;
  const description = `the post-processor \`${name}\``;
  const known = registration.within({ registeredBy: { message: description, location }, uncertain }, () =>
    registration.askModels((models) => models.postProcessor?.(definition, registration)),
  );
  if (known) return;
  const { instantiation } = definition;
  const made = definition.origin === 'library' ? runtimeTypeOf(registration, definition, true) : undefined;
  const declared = registration.classPath.find(erasure(made?.kind === 'known' ? made.type : definition.type));
  // Behind an interface stands a lambda, or a class that the factory method names.
  const type =
    declared?.kind === 'interface' && instantiation.kind === 'method' ? instantiation.overloads[0]?.owner : declared;
  const makers = instantiation.kind === 'method' && definition.origin === 'workspace' ? instantiation.overloads : [];
  registration.opaque.add({ description, type, makers, location });
}
