import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { outermostBuilds } from '../../src/extension/classpath/builds';
import { mavenClasspaths } from '../../src/extension/classpath/maven';

const pom = (name: string, body: string) =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>wirelens.test</groupId><artifactId>${name}</artifactId><version>1-SNAPSHOT</version>${body}</project>`;
const needs = (...dependencies: string[]) =>
  `<dependencies>${dependencies
    .map((each) => each.split(':'))
    .map(
      ([group, name, version, scope]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version><scope>${scope}</scope></dependency>`,
    )
    .join('')}</dependencies>`;

describe('the classpath from real Maven', () => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens maven-'));
  after(() => fs.rmSync(dir, { recursive: true, force: true }));

  it('is found for modules that were never built, and leaves no list behind', async () => {
    const poms = {
      '.': pom('parent', '<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>'),
      core: pom('core', needs('jakarta.inject:jakarta.inject-api:2.0.1:compile')),
      app: pom('app', needs('wirelens.test:core:1-SNAPSHOT:compile', 'org.opentest4j:opentest4j:1.3.0:test')),
    };
    const files = Object.entries(poms).map(([module, text]) => {
      fs.mkdirSync(path.join(dir, module), { recursive: true });
      fs.writeFileSync(path.join(dir, module, 'pom.xml'), text);
      return path.join(dir, module, 'pom.xml');
    });
    const run = { signal: new AbortController().signal, log: () => {} };
    const { runtime, test } = (await mavenClasspaths(outermostBuilds(files)[0]!, run))[path.join(dir, 'app')]!;

    const names = (jars: readonly string[]) => jars.map((jar) => path.basename(jar)).sort();
    assert.deepEqual(names(runtime), ['jakarta.inject-api-2.0.1.jar']);
    assert.deepEqual(names(test), ['jakarta.inject-api-2.0.1.jar', 'opentest4j-1.3.0.jar']);
    assert.ok(test.every((jar) => fs.existsSync(jar)));
    assert.deepEqual(
      fs.readdirSync(dir, { recursive: true }).filter((file) => file.includes('.wirelens')),
      [],
    );
  });
});
