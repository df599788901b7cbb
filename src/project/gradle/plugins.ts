import { catalogEntry } from './notation';
import type { Directive } from './script/interpreter';
import { nameOf, textOf } from './script/values';

export const DEPENDENCY_MANAGEMENT = 'io.spring.dependency-management';

const CORE_PLUGIN = new RegExp(
  '^((java|jvm|jacoco|kotlin|groovy|eclipse|maven|ivy)(-\\w+)*|application|war|ear|base|scala|antlr|idea' +
    '|checkstyle|pmd|codenarc|signing|distribution|version-catalog|[\\w-]+-report(s|-aggregation)?)$',
);

/** Plugins that check, generate, pack or publish, and add nothing to the application's classpath that holds beans. */
const WITHOUT_LIBRARIES = new RegExp(
  [
    '^org\\.(gradle|springframework\\.boot|jetbrains|hibernate|graalvm|asciidoctor|openrewrite)\\b',
    '^io\\.spring\\.(dependency-management|javaformat|nohttp)|^com\\.gradle\\.|^io\\.freefair\\.|^com\\.gradleup\\.',
    'checkstyle|spotless|spotbugs|sonar|jacoco|coveralls|errorprone|nullaway|detekt|ktlint|pitest|modernizer|format',
    'cyclonedx|owasp|licen[cs]e|versions|git-?(properties|version)|grgit|release|publish|test-?(logger|retry)|gatling|jmh',
    'jib|docker|shadow|\\bnode\\b|lombok|\\bapt\\b|idea-ext|download|osdetector|restdocs|cloud\\.contract',
    'openapi|swagger|protobuf|avro|jooq|querydsl|flyway|liquibase|jaxb|xjc|wsdl|codegen',
  ].join('|'),
);

export interface PluginRequest {
  readonly id: string;
  readonly version?: string;
  readonly isApplied: boolean;
}

export function isCorePlugin(id: string): boolean {
  return CORE_PLUGIN.test(id);
}

export function mayAddLibraries(id: string): boolean {
  return !isCorePlugin(id) && !WITHOUT_LIBRARIES.test(id);
}

/** A line of a `plugins` block, such as `id 'a' version '1' apply false`. */
export function readPluginRequest(directive: Directive): PluginRequest | undefined {
  const calls: Directive[] = [];
  for (let at: Directive | undefined = directive; at; at = at.chainedTo) calls.unshift(at);
  const argumentOf = (name: string): Directive['args'][number] =>
    calls.find(({ path }) => path.at(-1) === name)?.args[0];
  const [aliased, aliasedVersion] = textOf(catalogEntry(argumentOf('alias')))?.split(':') ?? [];
  const kotlin = textOf(argumentOf('kotlin'));
  const bare = calls[0]?.args.length === 0 ? calls[0].path.at(-1) : undefined;
  const id = textOf(argumentOf('id')) ?? aliased ?? (kotlin && `org.jetbrains.kotlin.${kotlin}`) ?? bare;
  const version = textOf(catalogEntry(argumentOf('version'))) ?? (aliasedVersion || undefined);
  return id === undefined ? undefined : { id, version, isApplied: argumentOf('apply') !== false };
}

/** The plugin of `apply plugin: 'a'`, `apply(plugin = "a")` or `plugins.apply(APlugin)`. */
export function appliedPlugin({ args, named }: Directive): string | undefined {
  const name = nameOf(named.get('plugin') ?? args[0]);
  if (name === undefined || !/^[A-Z]\w*$/.test(name)) return name;
  return /^(Java(Library)?|War|Groovy|Idea|Eclipse|Jacoco|MavenPublish)Plugin$/.test(name) ? 'java' : `class.${name}`;
}
