import * as vscode from 'vscode';
import type { Choices } from '../choices';
import { count, withoutLinks } from '../wording';
import { BUILD_FILES, outermostBuilds, type Build, type Classpaths } from './builds';
import { gradleClasspaths } from './gradle';
import { mavenClasspaths } from './maven';

const SKIPPED = '**/{node_modules,.git,target/classes,src/*/resources}/**';
const RESOLVERS = { maven: mavenClasspaths, gradle: gradleClasspaths };

/** Asks the project's own build for the exact classpaths. This is the only place where a workspace's code runs. */
export async function resolveClasspath(folder: string, choices: Choices, output: vscode.OutputChannel): Promise<void> {
  if (!vscode.workspace.isTrusted) {
    void vscode.window.showWarningMessage(
      'Resolve Classpath runs the project’s build, so it needs a trusted workspace.',
    );
    return;
  }
  const pattern = new vscode.RelativePattern(vscode.Uri.parse(folder), BUILD_FILES);
  const buildFiles = (await vscode.workspace.findFiles(pattern, SKIPPED)).map(({ fsPath }) => fsPath);
  const builds = outermostBuilds(buildFiles);
  if (builds.length === 0) {
    void vscode.window.showInformationMessage('Wirelens found no Maven or Gradle build in this folder.');
    return;
  }
  try {
    const classpaths = await runWithProgress(builds, output);
    if (!classpaths) return;
    choices.setClasspaths(folder, classpaths, buildFiles);
    const modules = count(Object.keys(classpaths).length, 'module');
    void vscode.window.showInformationMessage(`Wirelens resolved the classpath of ${modules}.`);
  } catch (error) {
    const reason = withoutLinks(error instanceof Error ? error.message : String(error));
    void vscode.window
      .showErrorMessage(`Wirelens could not resolve the classpath: ${reason}.`, 'Show Output')
      .then((answer) => answer && output.show());
  }
}

/** Undefined when cancelled. */
function runWithProgress(builds: readonly Build[], output: vscode.OutputChannel): Thenable<Classpaths | undefined> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Wirelens: resolving the classpath', cancellable: true },
    async (progress, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      const log = (text: string): void => {
        output.append(text);
        progress.report({ message: withoutLinks(text.trim().split('\n').at(-1)?.slice(0, 100) ?? '') });
      };
      const classpaths: Classpaths = {};
      try {
        for (const build of builds) {
          Object.assign(classpaths, await RESOLVERS[build.tool](build, { signal: controller.signal, log }));
        }
        return classpaths;
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }
    },
  );
}
