import { load } from '../../project/workspace';
import type { FuzzTarget } from '../target';

const GROOVY = `plugins { id 'java'; id 'org.springframework.boot' version '3.4.2' apply false }
ext { versions = [a: '1', b: "2"] }
def pattern = ~/a(b/
apply from: "$rootDir/other.gradle"
include 'a', ':b:c'
project(':a').projectDir = file('x')
configure(subprojects.findAll { it.name != 'a' }) { apply plugin: 'war' }
subprojects {
  configurations.all { exclude group: 'g', module: 'm'; resolutionStrategy { force 'g:n:1' } }
  dependencies {
    implementation("g:a:\${versions.a}") { transitive = false }
    if (project.hasProperty('x')) api project(':a') else ['p', 'q'].each { n -> api "g:$n:1" }
    testImplementation testFixtures(project(':a')), platform('g:bom:[1,2)'), files('a.jar')
  }
}
sourceSets.main.java.srcDirs = ['src', """gen"""]
processResources { filter { it.replace("@stage@", stage) } }
`;

const KOTLIN = `plugins { \`java-library\`; kotlin("jvm") version "2.0.0"; alias(libs.plugins.boot) }
val v: String by project
val w by extra("2")
extra["x"] = listOf("a", "b")
tasks.withType<JavaCompile>().configureEach { options.compilerArgs.add("-parameters") }
dependencyManagement { imports { mavenBom("g:bom:\${property("v")}") } }
dependencies { "api"(group = "g", name = "a"); add("runtimeOnly", libs.bundles.all) { version { strictly("1") } } }
`;

const CATALOG = `[versions]
v = "1"
[libraries]
a-b = { module = "g:a", version.ref = "v" }
[bundles]
all = ["a-b"]
[plugins]
boot = { id = "org.springframework.boot", version = "3.4.2" }
`;

/** Each input is read as every kind of file that a Gradle build has. */
export const target: FuzzTarget = {
  seeds: () => [GROOVY, KOTLIN, CATALOG],
  dictionary: [
    ...['{', '}', '(', ')', '[', ']', '"', "'", '"""', '${', '$', '->', '?:', '?', ':', '.', '=', '+=', '<', '>', '/*'],
    ...[
      'if (',
      'else',
      'def ',
      'val ',
      ' by ',
      ' as ',
      '.each {',
      'subprojects {',
      'dependencies {',
      'project(',
      'ext.',
    ],
    ...['__proto__', 'constructor', 'extendsFrom', "apply from: 'build.gradle'", 'plugins.withId('],
  ],
  run(input) {
    const text = new TextDecoder().decode(input);
    load({ 'build.gradle': text, 'settings.gradle': text, 'gradle/libs.versions.toml': CATALOG });
    load({ 'build.gradle.kts': text, 'gradle/libs.versions.toml': text.startsWith('[') ? text : CATALOG });
  },
};
