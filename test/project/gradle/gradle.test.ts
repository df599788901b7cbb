import assert from 'node:assert/strict';
import { SCRIPT_LIMITS } from '../../../src/project/gradle/script/tokens';
import { LIBRARIES } from '../maven/scenarios';
import { AGGREGATE, GROUP, manages, pom, properties, repository } from '../poms';
import { classpathOf, load, missingOf, REPOSITORY } from '../workspace';

const BOOT_BOM = `${REPOSITORY}/org/springframework/boot/spring-boot-dependencies/3.4.2/spring-boot-dependencies-3.4.2.pom`;
const JARS = {
  ...repository(REPOSITORY, LIBRARIES),
  [BOOT_BOM]: pom(
    'spring-boot-dependencies:3.4.2',
    AGGREGATE,
    properties({ 'leaf.version': '1' }),
    manages('leaf:${leaf.version}'),
  ),
};
const BOOT = `plugins { id("org.springframework.boot") version "3.4.2"\n id("io.spring.dependency-management") version "1.1.7" }\n`;

/** In these scripts `G` stands for the group of the libraries. */
function build(files: Record<string, string>) {
  const expanded = Object.entries(files).map(([name, text]) => [name, text.replace(/\bG\b/g, GROUP)]);
  return load({ ...JARS, ...Object.fromEntries(expanded) });
}

function resolves(file: string, scripts: Record<string, [script: string, classpath: string]>) {
  for (const [name, [script, classpath]] of Object.entries(scripts)) {
    it(name, () => {
      const { main } = build({ [file]: script }).only;
      assert.deepEqual([classpathOf(main).join(' '), missingOf(main)], [classpath, []]);
    });
  }
}

describe('A Groovy build script', () => {
  resolves('build.gradle', {
    'gets the highest version': [
      `dependencies { implementation 'G:near:1', 'G:far:1' }`,
      'near-1 far-1 leaf-2 rival-1',
    ],
    'has maps, classifiers and interpolation': [
      `ext { v = '1'; libs = [near: "G:near:$v"] }
       def versions = [other: '2']
       dependencies {
         api group: 'G', name: 'other',
             version: versions.other
         implementation libs.near // a comment with a brace }
         runtimeOnly "G:leaf:\${project.ext.v}:native"
       }`,
      'near-1 leaf-1-native other-2 leaf-1',
    ],
    'keeps what only the compiler sees apart, and other configurations out': [
      `dependencies { compileOnly 'G:leaf:1'; checkstyle 'G:absent:1'; annotationProcessor someFunction() }`,
      '(leaf-1)',
    ],
    'excludes only what every path excludes': [
      `dependencies { implementation('G:near:1') { exclude module: 'leaf' }\n implementation 'G:rival:1' }`,
      'near-1 rival-1 leaf-2',
    ],
    'excludes from whole configurations': [
      `configurations.all { exclude group: 'G', module: 'leaf' }
       dependencies { implementation 'G:near:1'; implementation('G:far:1') { transitive = false } }`,
      'near-1 far-1',
    ],
    "reaches what a block configures through the block's parameter": [
      `configurations.each { c -> c.exclude module: 'leaf' }
       allprojects { p -> p.dependencies { api 'G:near:1' } }`,
      'near-1',
    ],
    'extends configurations': [
      `configurations { extra\n runtimeOnly { extendsFrom extra } }\n dependencies { extra 'G:leaf:1' }`,
      'leaf-1',
    ],
    'raises versions to a platform and to constraints': [
      `dependencies { implementation 'G:near:1', 'G:other'; implementation platform('G:bom:1')
         constraints { implementation 'G:other:2'; implementation 'G:far:1' } }`,
      'near-1 other-2 leaf-2',
    ],
    'lowers versions by force': [
      `configurations.all { resolutionStrategy { force 'G:other:1' } }
       dependencies { implementation enforcedPlatform('G:bom:1'); implementation 'G:leaf:3', 'G:other:2' }`,
      'leaf-2 other-1',
    ],
    'takes the highest downloaded version of a range': [`dependencies { implementation 'G:leaf:+' }`, 'leaf-3'],
    'follows conditions and loops that it can evaluate': [
      `dependencies {
         if (project.hasProperty('prod') || false) { implementation 'G:far:1' }
         else if (name != 'work') implementation 'G:rival:1'
         else { ['leaf', 'other'].each { n -> implementation "G:$n:1" } }
       }`,
      'leaf-1 other-1',
    ],
    'passes over tasks and code that are not about libraries': [
      `import a.b.*
       def pattern = ~/it's (/
       task copy(type: Copy) { from 'a'; doLast { for (i in 1..2) { println """$i }""" } } }
       dependencies { implementation 'G:leaf:1' }`,
      'leaf-1',
    ],
  });
});

describe('A Kotlin build script', () => {
  resolves('build.gradle.kts', {
    'has its own spellings': [
      `plugins { java; \`maven-publish\` }
       val v: String = "1"
       val w by extra("2")
       extra["x"] = "3"
       configurations { named("runtimeClasspath") { exclude(group = "G", module = "rival") } }
       dependencies {
         implementation("G:far:$v")
         "implementation"(group = "G", name = "other", version = w)
         add("runtimeOnly", "G:leaf") { version { strictly("\${property("x")}") } }
       }`,
      'far-1 other-2 leaf-3 (rival-1)',
    ],
    "is held to Boot's versions by the dependency-management plugin": [
      `${BOOT}dependencies { implementation("G:rival:1") }`,
      'rival-1 leaf-1',
    ],
    'overrides a property of the BOM': [
      `${BOOT}extra["leaf.version"] = "3"\ndependencies { implementation("G:leaf") }`,
      'leaf-3',
    ],
    'keeps a version of its own': [`${BOOT}dependencies { implementation("G:leaf:2") }`, 'leaf-2'],
    'takes the last BOM': [
      `${BOOT}dependencyManagement { imports { mavenBom("G:bom:1") }\n dependencies { dependency("G:other:2") } }
       dependencies { implementation("G:leaf"); implementation("G:other") }`,
      'leaf-2 other-2',
    ],
    "takes Boot's BOM as a platform": [
      `plugins { id("org.springframework.boot") version "3.4.2" apply false }
       dependencies { implementation(platform(SpringBootPlugin.BOM_COORDINATES)); implementation("G:leaf") }`,
      'leaf-1',
    ],
  });

  it('tells the versions, the folders and the compiler options', () => {
    const { only } = load({
      'build.gradle.kts': `${BOOT}
        java { toolchain { languageVersion.set(JavaLanguageVersion.of(21)) } }
        sourceSets["main"].java.srcDir("src/gen")
        sourceSets { main { resources { setSrcDirs(listOf("conf")) } } }
        tasks.withType<JavaCompile>().configureEach { options.compilerArgs.addAll(listOf("-Amodel=spring")) }
        tasks.named<Test>("test") { systemProperty("a", "1"); systemProperty("b", pick()); jvmArgs("-Dc=3") }
        tasks.processResources { filter<ReplaceTokens>("tokens" to mapOf("stage" to "dev")) }`,
    });
    assert.deepEqual(
      [only.bootVersion, only.frameworkVersion, only.javaVersion, only.keepsParameterNames, only.processorOptions],
      ['3.4.2', '6.2', 21, true, { model: 'spring' }],
    );
    assert.deepEqual(only.testProperties, { a: '1', b: null, c: '3' });
    assert.deepEqual(only.main.sourceRoots, ['/work/src/main/java', '/work/src/gen']);
    assert.deepEqual(
      [only.main.resourceRoots.map(({ dir }) => dir), only.buildProperty('stage')],
      [['/work/conf'], 'dev'],
    );
    assert.deepEqual(missingOf(only.main), ['org.springframework.boot:spring-boot-dependencies:3.4.2']);
  });
});

describe('A Gradle build', () => {
  it('has subprojects, which share what the root gives them', () => {
    const { modules, named } = build({
      'settings.gradle': `rootProject.name = 'shop'\ninclude 'core', ':apps:web-shop'\nproject(':core').projectDir = file('libs/core')`,
      'gradle.properties': 'otherVersion = 2',
      'build.gradle': `subprojects { apply plugin: 'java'; dependencies { testImplementation "G:other:$otherVersion" } }
        project(':core') { dependencies { implementation 'G:near:1'; compileOnly 'G:rival:1' } }`,
      'libs/core/src/testFixtures/java/A.java': '',
      'apps/web-shop/build.gradle':
        'dependencies { implementation projects.core; testImplementation testFixtures(project(":core")) }',
    });
    assert.deepEqual(
      modules.map(({ name }) => name),
      ['web-shop', 'core', 'core-test-fixtures'],
    );
    assert.deepEqual(classpathOf(named('web-shop').main), ['core#main', 'near-1', 'leaf-1']);
    assert.deepEqual(classpathOf(named('web-shop').test).slice(0, 3), [
      'web-shop#main',
      'other-2',
      'testFixtures#main',
    ]);
    assert.deepEqual([missingOf(named('web-shop').test), named('core').keepsParameterNames], [[], false]);
  });

  it('finds a project that the settings rename in a loop', () => {
    const { named } = build({
      'settings.gradle': `include 'core', 'web-core', 'app'\nrootProject.children.each { it.name = "shop-\${it.name}" }`,
      'core/build.gradle': '',
      'web-core/build.gradle': '',
      'app/build.gradle': `dependencies { implementation project(':shop-web-core') }`,
    });
    assert.deepEqual(classpathOf(named('app').main), ['web-core#main']);
  });

  it('configures the projects that a filter picks, and doubts all where it cannot tell', () => {
    const project = (script: string) =>
      build({
        'settings.gradle': `include 'a', 'b'`,
        'gradle/shared.gradle': `dependencies { api 'G:leaf:1' }`,
        'build.gradle': script,
      });
    const applying = `{ apply from: rootProject.file('gradle/shared.gradle') }`;
    const picked = project(`configure(subprojects.findAll { it.name != 'a' }) ${applying}`);
    assert.deepEqual(
      picked.modules.map(({ main }) => [classpathOf(main), missingOf(main)]),
      [
        [[], []],
        [['leaf-1'], []],
      ],
    );
    for (const script of [
      `configure(chosen()) ${applying}`,
      `chosen.each { p -> p.dependencies { api 'G:leaf:1' } }`,
    ]) {
      assert.deepEqual(
        project(script).modules.map(({ main }) => missingOf(main).length),
        [1, 1],
      );
    }
  });

  it('takes jars from a flat folder, and the dependencies of the test suite', () => {
    const { only } = build({
      'build.gradle': `repositories { flatDir { dirs 'libs' } }\ndependencies { api ':own:1' }
        testing { suites { test { dependencies { implementation 'G:leaf:1' } } } }`,
      'libs/own-1.jar': '',
    });
    assert.deepEqual([classpathOf(only.test), missingOf(only.test)], [['work#main', 'leaf-1', 'own-1'], []]);
  });

  it('reads continued lines with any line ending', () => {
    const lines = ["apply plugin: 'java'", 'dependencies {', 'implementation \\', "'G:le\\", "af:1'", '}'];
    for (const end of ['\n', '\r\n', '\r']) {
      const { main } = build({ 'build.gradle': lines.join(end) }).only;
      assert.deepEqual([classpathOf(main), missingOf(main)], [['leaf-1'], []]);
    }
  });

  it('reads Unicode escapes, and names whose accents are separate characters', () => {
    const script =
      'apply plugin: "java"\ndef cafe\u0301 = "le\\u0061f"\ndependencies { implementation "G:$cafe\u0301:1" }';
    const { main } = build({ 'build.gradle': script }).only;
    assert.deepEqual([classpathOf(main), missingOf(main)], [['leaf-1'], []]);
  });

  it('reads a version catalog', () => {
    const { only } = build({
      'gradle/libs.versions.toml': `[versions]\nboot = "3.4.2"\none = "1"
        [libraries]\nleaf = "G:leaf:2"\nleaf-near = { module = "G:near", version.ref = "one" }
        some_other = { group = "G", name = "other", version = { strictly = "1" } }
        [bundles]\nrest = ["some-other"]
        [plugins]\nspring-boot = { id = "org.springframework.boot", version.ref = "boot" }`,
      'build.gradle.kts': `plugins { alias(libs.plugins.spring.boot) }
        dependencies { api(libs.leaf); api(libs.leaf.near); api(libs.bundles.rest); api("G:far:\${libs.versions.one.get()}") }`,
    });
    assert.deepEqual(classpathOf(only.main), ['leaf-2', 'near-1', 'other-1', 'far-1', 'rival-1']);
    assert.deepEqual([only.bootVersion, missingOf(only.main)], ['3.4.2', []]);
  });

  it('counts a catalog entry with a table in place of a name as missing', () => {
    const { main } = build({
      'gradle/libs.versions.toml': `[libraries]\nleaf = "G:leaf:1"\nodd = { group.ref = "G", name = "near", version = "1" }
        [bundles]\nrest = [{ a = 1 }]`,
      'build.gradle.kts': 'plugins { java }\ndependencies { api(libs.leaf); api(libs.odd) }',
    }).only;
    assert.deepEqual(classpathOf(main), ['leaf-1']);
    assert.match(missingOf(main).join(), /near|libs\.odd/);
  });

  it('follows applied scripts and convention plugins', () => {
    const { modules, only, buildFiles } = build({
      'buildSrc/build.gradle': `plugins { id 'groovy-gradle-plugin' }`,
      'buildSrc/src/main/groovy/shop.conventions.gradle': `plugins.withId('java') { dependencies { api 'G:leaf:1' } }`,
      'gradle/more.gradle': `dependencies { api 'G:other:1'; api fileTree(dir: 'libs', include: '*.jar') }`,
      'build.gradle': `plugins { id 'shop.conventions'; id 'java-library' }\napply from: "$rootDir/gradle/more.gradle"`,
      'libs/own.jar': '',
    });
    assert.deepEqual(
      [modules.length, classpathOf(only.main), missingOf(only.main)],
      [1, ['leaf-1', 'other-1', 'own'], []],
    );
    assert.ok(buildFiles.includes('/work/gradle/more.gradle'));
  });

  it("finds libraries in Gradle's cache, with their module metadata, and keeps to a lock file", () => {
    const cached = (name: string, extension: string) =>
      `/home/user/.gradle/caches/modules-2/files-2.1/${GROUP}/${name}/1/${extension}-hash/${name}-1.${extension}`;
    const variant = (rest: object) =>
      JSON.stringify({ variants: [{ attributes: { 'org.gradle.usage': 'java-runtime' }, ...rest }] });
    const { main } = build({
      [cached('multi', 'module')]: variant({ 'available-at': { group: 'G', module: 'multi-jvm', version: '1' } }),
      [cached('multi-jvm', 'module')]: variant({
        files: [{}],
        dependencies: [{ group: 'G', module: 'leaf', version: { requires: '1' } }],
      }),
      [cached('multi-jvm', 'jar')]: '',
      'gradle.lockfile': 'G:leaf:3=compileClasspath,runtimeClasspath',
      'build.gradle': `dependencies { implementation 'G:multi:1' }`,
    }).only;
    assert.deepEqual([classpathOf(main), missingOf(main)], [['multi-jvm-1', 'leaf-3'], []]);
  });
});

describe('What is not understood in a Gradle build', () => {
  const unknown = {
    'a computed notation': ['dependencies { implementation pick() }', 'implementation pick()'],
    'an unknown variable': ['dependencies { implementation "G:leaf:$v" }', `implementation "${GROUP}:leaf:$v"`],
    'a function of its own': ['dependencies { addSpring() }', 'addSpring()'],
    'a loop': ['dependencies { for (x in xs) api x }', 'for (x in xs) api x'],
    'a loop over the unknown': ['dependencies { xs.each { api it } }', 'xs.each { api it }'],
    'an unknown condition': [`if (System.getenv('CI')) { dependencies { api 'G:leaf:1' } }`, `api '${GROUP}:leaf:1'`],
    'a resolution rule': [
      'configurations.all { resolutionStrategy.eachDependency { x() } }',
      'resolutionStrategy.eachDependency { x() }',
    ],
    "a company's plugin": [`plugins { id 'com.acme.service' version '1' }`, `id 'com.acme.service' version '1'`],
    'a plugin from the script classpath': [`apply plugin: 'acme'`, `apply plugin: 'acme'`],
    'a script that is not there': [`apply from: 'absent.gradle'`, `apply from: 'absent.gradle'`],
    'a function that declares dependencies': [
      'def add(x) { dependencies { api x } }',
      'def add(x) { dependencies { api x } }',
    ],
  };
  for (const [name, [script, statement]] of Object.entries(unknown)) {
    it(`is named as missing: ${name}`, () => {
      const { main } = build({ 'build.gradle': script }).only;
      assert.deepEqual([classpathOf(main), missingOf(main)], [[], [`\`${statement}\` in build.gradle`]]);
    });
  }

  const malformed = {
    'a "}" is missing \\(line 2\\)': '\ndependencies {',
    'a string does not end': `version = '1\n`,
    'nest more than': '('.repeat(SCRIPT_LIMITS.depth + 1),
    'longer than': ' '.repeat(SCRIPT_LIMITS.characters + 1),
    'nest too deeply': `apply from: 'build.gradle'`,
    'takes over 1000000 steps': `def xs = [${'1,'.repeat(200)}]\nxs.each { xs.each { xs.each { 1 + 1 - 2 / 3 } } }`,
  };
  for (const [reason, script] of Object.entries(malformed)) {
    it(`costs a notice, and the sources stay: ${reason}`, () => {
      const { only, notices } = build({ 'build.gradle': script });
      assert.match(notices.join(), new RegExp(`^/work/build.gradle: .*${reason}`));
      assert.deepEqual(only.main.sourceRoots, ['/work/src/main/java']);
      assert.deepEqual(missingOf(only.main), ['the libraries of work, whose script cannot be read']);
    });
  }
});
