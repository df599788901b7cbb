import { openFixture, type FixtureOptions } from '../support/fixture';

const SCHEMA = 'http://www.springframework.org/schema';

/** The build file of a web module with Spring and no Boot. */
export const PLAIN_POM = `-- pom.xml --
<project>
  <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version><packaging>war</packaging>
  <dependencies>
    <dependency><groupId>org.springframework</groupId><artifactId>spring-context</artifactId><version>6.2.19</version></dependency>
  </dependencies>
</project>
`;

/** The `<beans>` tag takes the first line. */
export function xmlFile(path: string, body: string) {
  const prefixes = ['p', 'c', 'context', 'util', 'mvc', 'jee'].map((name) => `xmlns:${name}="${SCHEMA}/${name}"`);
  return `-- ${path} --\n<beans xmlns="${SCHEMA}/beans" ${prefixes.join(' ')}>\n${body}\n</beans>\n`;
}

export async function analyse(fixture: string, options?: FixtureOptions) {
  const analysis = await openFixture(fixture, options).service.analyse();
  if (!analysis.status.complete) throw new Error(analysis.status.notices.map(({ message }) => message).join('\n'));
  return analysis;
}

/** Each context as `name < parent: its workspace beans`. */
export async function outline(fixture: string, options?: FixtureOptions) {
  const { contexts } = await analyse(fixture, options);
  return contexts
    .map(({ name, parent, beans }) => {
      const own = beans.filter(({ origin, state }) => origin === 'workspace' && state === 'active');
      return `${name}${parent ? ` < ${parent}` : ''}: ${own.map((bean) => bean.name).join(' ')}`;
    })
    .sort();
}
