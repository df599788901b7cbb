import type { Coordinates } from '../repository/artifact';
import { BOOT_GROUP } from '../spring-versions';
import { parsePom, type Pom } from './pom';

const CONFIG_FILES = ['yml', 'yaml', 'properties'].map((extension) => `**/application*.${extension}`);

/** What Boot's parent POM does to a build, other than managing versions, for when it has not been downloaded. */
export function bootParentStandIn({ group, name, version }: Coordinates): Pom | undefined {
  if (group !== BOOT_GROUP || name !== 'spring-boot-starter-parent') return undefined;
  const resource = (filtering: boolean, tag: string): string =>
    `<resource>
      <directory>src/main/resources</directory>
      <filtering>${filtering}</filtering>
      <${tag}s>${CONFIG_FILES.map((pattern) => `<${tag}>${pattern}</${tag}>`).join('')}</${tag}s>
    </resource>`;
  const text = `<project>
    <artifactId>${name}</artifactId>
    <properties>
      <java.version>${/^[12]\./.test(version) ? '1.8' : '17'}</java.version>
      <resource.delimiter>@</resource.delimiter>
      <maven.compiler.target>\${java.version}</maven.compiler.target>
      <maven.compiler.parameters>${!version.startsWith('1.')}</maven.compiler.parameters>
    </properties>
    <build><resources>${resource(true, 'include')}${resource(false, 'exclude')}</resources></build>
  </project>`;
  return { ...parsePom(name, text), group, version };
}
