import { systemPropertiesIn } from '../java-options';
import type { GradleProject } from './gradle-project';
import type { Directive } from './script/interpreter';
import { flatten, isKind, namedIn, nameOf, textOf, type Value } from './script/values';

const SOURCE_FOLDERS = /^sourceSets\.(\w+)\.(java|kotlin|groovy|resources)\.(srcDirs?|setSrcDirs)$/;
const RESOURCE_PATTERNS = /^sourceSets\.(\w+)\.resources\.(include|exclude)s?$/;
const COMPILER_ARGUMENTS = /^(compileJava|JavaCompile)\.options\.compilerArgs(\.add(All)?)?$/;
const JAVA_VERSION =
  /^((java|compileJava|JavaCompile)\.)(.*\.)?((source|target)Compatibility|languageVersion|release)(\.set)?$/;
const TEST_JVM = /^[tT]est\.(systemPropert(y|ies)|jvmArgs)$/;
const FILTERING = /^(processResources|ProcessResources)\.(.*\.)?(filter|expand)$/;
const REPLACED_TOKEN = /replace(?:All)?\(\s*["']@([\w.-]+)@["']\s*,\s*(\w+)\s*\)/g;

/** Where the sources are and how they are compiled. Says whether the directive was about that. */
export function configureLayout(
  project: GradleProject,
  directive: Directive,
  variable: (name: string) => Value,
): boolean {
  const path = directive.path.join('.');
  const texts = flatten(directive.args)
    .flatMap((value) => (isKind(value, 'call') && value.name === 'files' ? flatten(value.args) : [value]))
    .flatMap((value) => textOf(value) ?? []);
  const [, set, kind, action] = SOURCE_FOLDERS.exec(path) ?? [];
  const [, patternSet, patternKind] = RESOURCE_PATTERNS.exec(path) ?? [];
  if (set !== undefined) {
    const layout = project.layout(set);
    const replaces = (directive.operator === '=' || action === 'setSrcDirs') && texts.length > 0;
    if (kind === 'resources')
      layout.resources = [...(replaces ? [] : layout.resources), ...texts.map((dir) => ({ dir }))];
    else layout.sources = [...(replaces && kind === 'java' ? [] : layout.sources), ...texts];
  } else if (patternSet !== undefined) {
    const layout = project.layout(patternSet);
    const list = patternKind === 'include' ? 'includes' : 'excludes';
    layout.resources = layout.resources.map((each) => ({ ...each, [list]: [...(each[list] ?? []), ...texts] }));
  } else if (COMPILER_ARGUMENTS.test(path)) project.compilerArguments.push(...texts);
  else if (JAVA_VERSION.test(path)) project.properties.set('targetCompatibility', directive.args[0]);
  else if (FILTERING.test(path)) project.filterTokens = { ...project.filterTokens, ...tokensOf(directive, variable) };
  else if (/^repositories\.flatDir\.dirs?$/.test(path)) project.jarFolders.push(...texts);
  else if (TEST_JVM.test(path))
    for (const [key, value] of testPropertiesOf(directive, texts))
      project.testProperties.set(key, textOf(value) ?? null);
  else if (path === 'war.webAppDirectory') project.webRoot = texts[0];
  else return false;
  return true;
}

/** As `17`, `JavaVersion.VERSION_1_8` or `JavaLanguageVersion.of(21)` writes it. */
export function javaVersionOf(project: GradleProject): string | undefined {
  const written = project.properties.get('targetCompatibility') ?? project.properties.get('sourceCompatibility');
  const version = nameOf(isKind(written, 'call') ? written.args[0] : written);
  return version?.replace(/^VERSION_/, '').replace('_', '.');
}

function testPropertiesOf(directive: Directive, texts: readonly string[]): Iterable<readonly [string, Value]> {
  const [key, value] = directive.args;
  if (directive.path.at(-1) === 'jvmArgs') return systemPropertiesIn(texts);
  return typeof key === 'string' ? [[key, value]] : namedIn(directive);
}

/** Those of Ant's `ReplaceTokens`, and those that a closure replaces with a variable. */
function tokensOf({ args, named, text }: Directive, variable: (name: string) => Value): Record<string, string> {
  const options = args.find((value) => isKind(value, 'map'));
  const tokens = named.get('tokens') ?? options?.entries.get('tokens');
  const entries: (readonly [string, Value])[] = [
    ...(isKind(tokens, 'map') ? tokens.entries : []),
    ...[...text.matchAll(REPLACED_TOKEN)].map(([, key = '', name = '']) => [key, variable(name)] as const),
  ];
  return Object.fromEntries(entries.flatMap(([key, value]) => (typeof value === 'string' ? [[key, value]] : [])));
}
