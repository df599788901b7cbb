import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { nodeFileSystem } from '../../../src/node/file-system';
import { Scratch, writeFiles } from '../../oracle/scratch';
import { pom as bootPom } from '../../oracle/spring/pom';
import { memoryHost } from '../../support/memory-host';
import { AGGREGATE, GROUP, manages, needs, pom, repository, tags } from '../poms';
import { classpathOf, loadFrom, missingOf } from '../workspace';
import { LIBRARIES, SCENARIOS } from './scenarios';

const LOCAL_REPOSITORY = path.join(os.homedir(), '.m2', 'repository');
const FIXTURES = path.join(LOCAL_REPOSITORY, ...GROUP.split('.'));
/** Older versions of the plugin list in no particular order. */
const LIST_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:list';
const RANDOM = { libraries: 12, modules: 60, seed: 1 };

/** Dependencies on the random libraries from `first` on, so that they form no cycle. */
function randomDependencies(first: number) {
  const library = fc.integer({ min: first, max: RANDOM.libraries - 1 }).map((i) => `random${i}`);
  const scope = fc.constantFrom('', '', '', 'scope=runtime', 'scope=test', 'scope=provided', 'optional=true');
  const exclusion = fc.oneof(
    fc.constant(''),
    library.map((name) => `-${name}`),
  );
  return fc
    .uniqueArray(fc.tuple(library, fc.constantFrom(1, 2), scope, exclusion), {
      selector: ([name]) => name,
      maxLength: 4,
    })
    .map((list) => list.map(([name, version, ...options]) => [`${name}:${version}`, ...options].join(' ').trim()));
}

function randomLibraries(): Record<string, string> {
  const entries = Array.from({ length: RANDOM.libraries }, (_, i) => {
    const lists =
      i + 1 < RANDOM.libraries ? fc.sample(randomDependencies(i + 1), { seed: RANDOM.seed + i, numRuns: 2 }) : [[], []];
    return lists.map((list, version) => [`random${i}:${version + 1}`, needs(...list)]);
  });
  return Object.fromEntries(entries.flat());
}

function randomModules(): string[] {
  return fc
    .sample(fc.tuple(randomDependencies(4), randomDependencies(0)), { seed: RANDOM.seed, numRuns: RANDOM.modules })
    .map(([managed, direct]) => manages(...managed) + needs(...direct));
}

/** The jars that `dependency:list` wrote, in its order. */
function listedByMaven(dir: string, withTests: boolean): string[] {
  const lines = fs.readFileSync(path.join(dir, 'listed.txt'), 'utf8').match(/^ +[^\s:]+(:[^\s:]+){4,5}/gm) ?? [];
  return lines.flatMap((line) => {
    const [, name, type, ...rest] = line.split(':');
    const [scope, version, classifier] = rest.reverse();
    return type === 'pom' || (scope === 'test' && !withTests)
      ? []
      : [[name, version, classifier].filter(Boolean).join('-')];
  });
}

describe("Maven's classpath, against mvn dependency:list", () => {
  const scratch = new Scratch();
  const contents = [...Object.values(SCENARIOS).map(([content]) => content), ...randomModules()];
  const poms = [
    ...contents.map((content, i) => pom(`module${i}:1`, content)),
    bootPom({ uses: ['web', 'data-jpa', 'test'] }, '3.5.16'),
  ];
  after(() => {
    scratch.remove();
    fs.rmSync(FIXTURES, { recursive: true, force: true });
  });

  it('is the same for the scenarios, for random graphs and for a Boot application', () => {
    const versions = tags({ versions: [1, 2, 3].map((version) => tags({ version: String(version) })).join('') });
    writeFiles(LOCAL_REPOSITORY, Object.entries(repository('.', { ...LIBRARIES, ...randomLibraries() })));
    writeFiles(FIXTURES, [['leaf/maven-metadata-local.xml', tags({ metadata: tags({ versioning: versions }) })]]);
    const modules = tags({ modules: poms.map((_, i) => tags({ module: `m${i}` })).join('') });
    writeFiles(scratch.dir, [
      ['pom.xml', pom('all:1', AGGREGATE, modules)],
      ...poms.map((text, i) => [`m${i}/pom.xml`, text] as const),
    ]);
    execFileSync('mvn', ['-B', '-q', LIST_GOAL, '-DoutputFile=listed.txt'], { cwd: scratch.dir });

    const project = loadFrom({ ...memoryHost(), files: nodeFileSystem, home: os.homedir() }, scratch.dir);
    assert.equal(project.modules.length, poms.length);
    for (const { dir, main, test } of project.modules) {
      const text = fs.readFileSync(path.join(dir, 'pom.xml'), 'utf8');
      assert.deepEqual(
        { text, main: classpathOf(main), test: classpathOf(test).slice(1), missing: missingOf(test) },
        { text, main: listedByMaven(dir, false), test: listedByMaven(dir, true), missing: [] },
      );
    }
  });
});
