import type { Case } from '../case-file';

/** The versions of Boot that cases are recorded on, with the libraries that go with each. */
export const BOOT: Record<string, { framework: string; mybatis: string; cloud?: string }> = {
  '2.7.18': { framework: '5.3.31', mybatis: '2.3.2', cloud: '2021.0.9' },
  '3.3.13': { framework: '6.1.21', mybatis: '3.0.5', cloud: '2023.0.5' },
  '3.5.16': { framework: '6.2.19', mybatis: '3.0.5', cloud: '2025.0.0' },
  '4.2.0': { framework: '7.1.0', mybatis: '4.1.0', cloud: '2026.0.0' },
};

export const LIBRARY_SOURCES = 'library/';
export const LIBRARY_JAR = 'lib/library.jar';

export type Build = Pick<Case, 'uses' | 'build'>;

/** The text files of a case's Maven project. Those under `library/` are not among them: they become a jar. */
export function projectFiles(testCase: Case, version: string): Map<string, string> {
  const own = sourcesFor(testCase, version).filter(([name]) => !name.startsWith(LIBRARY_SOURCES));
  return new Map([...own, ['pom.xml', pom(testCase, version, hasLibrary(testCase))]]);
}

export function hasLibrary({ files }: Case): boolean {
  return [...files.keys()].some((name) => name.startsWith(LIBRARY_SOURCES));
}

export function sourcesFor({ files }: Case, version: string): [name: string, text: string][] {
  return [...files].map(([name, text]) => [name, version < '3' ? text.replaceAll('jakarta.', 'javax.') : text]);
}

/** `build` is `parent` (Boot's parent POM), `bom` (its BOM, so no `-parameters`) or `plain` (no Boot at all). */
export function pom({ uses, build = 'parent' }: Build, version: string, withLibrary = false): string {
  const base = build === 'plain' ? plainSpring(version) : ['org.springframework.boot:spring-boot-starter'];
  const dependencies = new Set([...base, ...uses.flatMap((word) => dependenciesFor(word, version))]);
  const boms = bomsFor({ uses, build }, version).map((bom) => dependency(`${bom}:import`, tags({ type: 'pom' })));
  const parent = { groupId: 'org.springframework.boot', artifactId: 'spring-boot-starter-parent', version };
  const properties = {
    'java.version': '17',
    'maven.compiler.source': '17',
    'maven.compiler.target': '17',
    'maven.compiler.parameters': build === 'plain' ? 'true' : undefined,
  };
  const library = dependency('example:library:1:system', tags({ systemPath: `\${project.basedir}/${LIBRARY_JAR}` }));
  const lines = [
    '<project xmlns="http://maven.apache.org/POM/4.0.0">',
    '  <modelVersion>4.0.0</modelVersion>',
    ...(build === 'parent' ? [`  <parent>${tags(parent)}<relativePath/></parent>`] : []),
    `  ${tags({ groupId: 'example', artifactId: 'app', version: '1' })}`,
    `  <properties>${tags(properties)}</properties>`,
    ...(boms.length > 0
      ? ['  <dependencyManagement><dependencies>', ...boms, '  </dependencies></dependencyManagement>']
      : []),
    '  <dependencies>',
    ...[...dependencies].map((coordinates) => dependency(coordinates)),
    ...(withLibrary ? [library] : []),
    '  </dependencies>',
    '</project>',
  ];
  return `${lines.join('\n')}\n`;
}

function plainSpring(version: string): string[] {
  return [
    `org.springframework:spring-context:${BOOT[version].framework}`,
    version < '3' ? 'javax.annotation:javax.annotation-api:1.3.2' : 'jakarta.annotation:jakarta.annotation-api:2.1.1',
  ];
}

function bomsFor({ uses, build }: Build, version: string): string[] {
  const { framework, cloud } = BOOT[version];
  return [
    ...(build === 'bom' ? [`org.springframework.boot:spring-boot-dependencies:${version}`] : []),
    ...(build === 'plain' ? [`org.springframework:spring-framework-bom:${framework}`] : []),
    ...(uses.includes('feign') ? [`org.springframework.cloud:spring-cloud-dependencies:${cloud}`] : []),
  ];
}

/** For a word of the `uses` setting, each as `group:artifact:version:scope`. */
function dependenciesFor(word: string, version: string): string[] {
  const major = Number(version[0]);
  const starter = (name: string, scope = '') => `org.springframework.boot:spring-boot-starter-${name}::${scope}`;
  const h2 = 'com.h2database:h2::runtime';
  if (word.includes(':')) return [word];
  if (word.endsWith('-test')) return major >= 4 ? [starter(word, 'test')] : [];
  const named: Record<string, string[]> = {
    web: [starter(major >= 4 ? 'webmvc' : 'web')],
    aop: [starter(major >= 4 ? 'aspectj' : 'aop')],
    jdbc: [starter('jdbc'), h2],
    'data-jpa': [starter('data-jpa'), h2],
    'data-jdbc': [starter('data-jdbc'), h2],
    test: [starter('test', 'test')],
    lombok: ['org.projectlombok:lombok:1.18.48:provided'],
    mapstruct: ['org.mapstruct:mapstruct:1.6.3', 'org.mapstruct:mapstruct-processor:1.6.3:provided'],
    mybatis: [`org.mybatis.spring.boot:mybatis-spring-boot-starter:${BOOT[version].mybatis}`, h2],
    feign: ['org.springframework.cloud:spring-cloud-starter-openfeign'],
    inject: [major >= 3 ? 'jakarta.inject:jakarta.inject-api:2.0.1' : 'javax.inject:javax.inject:1'],
  };
  return named[word] ?? [starter(word)];
}

function dependency(coordinates: string, extra = ''): string {
  const [groupId, artifactId, version, scope] = coordinates.split(':');
  return `    <dependency>${tags({ groupId, artifactId, version, scope })}${extra}</dependency>`;
}

function tags(values: Record<string, string | undefined>): string {
  return Object.entries(values)
    .map(([tag, value]) => (value ? `<${tag}>${value}</${tag}>` : ''))
    .join('');
}
