import assert from 'node:assert/strict';
import { javaFile } from '../../support/shop';
import { analyse } from '../plain-spring';

function pom(name: string, ...dependencies: string[]) {
  const coordinates = (artifact: string) =>
    `<groupId>shop</groupId><artifactId>${artifact}</artifactId><version>1</version>`;
  const listed = dependencies.map((each) => `<dependency>${coordinates(each)}</dependency>`).join('');
  return `-- ${name}/pom.xml --\n<project>${coordinates(name)}<dependencies>${listed}</dependencies></project>\n`;
}

const inModule = (name: string, file: string) => file.replace('-- ', `-- ${name}/`);
const MODULES = ['console', 'postgres', 'site'].map((name) => `<module>${name}</module>`).join('');
const WEB_INF = '-- site/src/main/webapp/WEB-INF/web.xml --\n<web-app/>\n';

async function severities(store: string, site: string) {
  const console = `@SpringBootApplication class Console { Console(Store store) {} }\n${store}`;
  const { problems } = await analyse(
    `-- pom.xml --\n<project><groupId>shop</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging><modules>${MODULES}</modules></project>\n` +
      pom('console') +
      inModule('console', javaFile('Console', console)) +
      pom('postgres', 'console') +
      inModule('postgres', javaFile('Postgres', '@Service class Postgres implements Store {}')) +
      site,
  );
  return problems.filter(({ code }) => code === 'missing-bean').map(({ severity }) => severity);
}

describe('an application that a web module deploys', () => {
  const STORE = 'interface Store {}';

  it('may get an implementation from the further modules', async () => {
    assert.deepEqual(await severities(STORE, pom('site', 'console', 'postgres') + WEB_INF), ['warning']);
  });

  it('fails if there are no further modules, or nothing is deployed', async () => {
    assert.deepEqual(await severities(STORE, pom('site', 'console') + WEB_INF), ['error']);
    assert.deepEqual(await severities(STORE, pom('site', 'console', 'postgres')), ['error']);
  });

  it('still fails for a forgotten stereotype', async () => {
    const forgotten = `${STORE} class Disk implements Store {}`;
    assert.deepEqual(await severities(forgotten, pom('site', 'console', 'postgres') + WEB_INF), ['error']);
  });
});
