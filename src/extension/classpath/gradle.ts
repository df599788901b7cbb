import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTool, type Tool, type ToolRun } from './build-tool';
import type { Build, Classpaths } from './builds';

const GRADLE: Tool = { wrapper: ['gradlew', 'gradlew.bat'], command: 'gradle' };

/** Writes a line of JSON for each Java project. Other projects of the build are left out: their sources are read. */
const INIT_SCRIPT = `
def report = new File(initscript.sourceFile.parentFile, 'classpaths.jsonl')
allprojects { project ->
  project.tasks.create('wirelensClasspath').doLast {
    if (project.configurations.findByName('runtimeClasspath') == null) return
    def jars = { String... names ->
      names.collect { project.configurations.findByName(it) }.findAll { it != null }.collectMany { configuration ->
        configuration.incoming.artifactView { view ->
          view.componentFilter { !(it instanceof org.gradle.api.artifacts.component.ProjectComponentIdentifier) }
        }.files.collect { it.path }
      }.unique()
    }
    def line = groovy.json.JsonOutput.toJson([project.projectDir.canonicalPath, [
      compile: jars('compileClasspath'),
      runtime: jars('runtimeClasspath'),
      test: jars('testRuntimeClasspath', 'testCompileClasspath'),
    ]])
    synchronized (report) { report.append(line + '\\n', 'UTF-8') }
  }
}
`;

export async function gradleClasspaths({ dir }: Build, run: ToolRun): Promise<Classpaths> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-'));
  const script = path.join(scratch, 'init.gradle');
  const report = path.join(scratch, 'classpaths.jsonl');
  try {
    fs.writeFileSync(script, INIT_SCRIPT);
    fs.writeFileSync(report, '');
    const options = ['--console=plain', '-Dorg.gradle.configuration-cache=false', '--init-script', script];
    await runTool(GRADLE, [...options, 'wirelensClasspath'], dir, run);
    const lines = fs.readFileSync(report, 'utf8').split('\n').filter(Boolean);
    // Gradle follows links, and the editor's paths do not.
    const asInEditor = (moduleDir: string): string => path.resolve(dir, path.relative(fs.realpathSync(dir), moduleDir));
    return Object.fromEntries(
      lines.map((line) => JSON.parse(line)).map(([moduleDir, classpath]) => [asInEditor(moduleDir), classpath]),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
