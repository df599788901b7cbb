import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import type { Screen } from '../screen';
import { until } from '../until';
import { appears, goes, java, replace, run, show } from './editor';
import { itOnScreen } from './on-screen';

const STATUS_ITEM = '.statusbar-item[id$="wirelens.status"]';

describe('the workbench', () => {
  beforeEach(async () => {
    await appears(java('Till'), 'ambiguous-bean');
    await show(java('Till'));
  });

  const status = (screen: Screen, expected: RegExp) =>
    until(`the status bar to match ${expected}`, async () => expected.test((await screen.texts(STATUS_ITEM)).join()));
  const pickProfiles = async (screen: Screen, label: string) => {
    await until('the status bar', () => screen.click(STATUS_ITEM));
    await until(`the choice ${label}`, () => screen.click(`.quick-input-list .monaco-list-row:has-text("${label}")`));
  };

  itOnScreen('switches to the profiles of launch.json from the status bar', async (screen) => {
    await status(screen, /BakeryApplication · default/);
    await pickProfiles(screen, 'Late');
    await appears(java('night/NightShift'), 'missing-bean');
    await status(screen, /night, quiet/);
    await pickProfiles(screen, 'As configured');
    await goes(java('night/NightShift'), 'missing-bean');
  });

  it('checks all profiles, and drops a finding once it is cured', async () => {
    await run('wirelens.checkAllProfiles');
    assert.match((await appears(java('night/NightShift'), 'missing-bean')).message, /`night`/);
    await replace(java('night/Lamp'), 'public class', '@org.springframework.stereotype.Component public class');
    await goes(java('night/NightShift'), 'missing-bean');
    await run('workbench.action.closePanel');
  });

  itOnScreen('shows a missing library until the build has resolved the classpath', async (screen) => {
    await status(screen, /1 library missing/);
    await run('wirelens.resolveClasspath');
    await status(screen, /default$/);
    await run('wirelens.forgetClasspath');
    await status(screen, /1 library missing/);
  });

  itOnScreen('lists beans and their needs in the Beans view', async (screen) => {
    const row = (label: string) => `.customview-tree .monaco-list-row:has(.label-name:has(:text-is("${label}")))`;
    await run('wirelens.beans.focus');
    for (const label of ['BakeryApplication', 'bakery', 'baker']) await until(label, () => screen.click(row(label)));
    await until('the bean to open', () => vscode.window.activeTextEditor?.document.uri.path === java('Baker').path);
    await until('its twistie', () => screen.click(`${row('baker')} .monaco-tl-twistie`));
    await until('its needs', async () => /cash/.test((await screen.texts(row('wages'))).join()));
  });

  itOnScreen('has a walkthrough', async (screen) => {
    await run('workbench.action.openWalkthrough', 'wirelens.wirelens#start');
    await until('its steps', async () => (await screen.texts('.getting-started-step .step-title')).length === 4);
    await until('its first page', async () => (await screen.texts('h1:text("A red line is a proof")')).length);
    await run('workbench.action.closeActiveEditor');
  });

  it('restarts the server on request', async () => {
    await run('wirelens.restartServer');
    await replace(java('Oven'), '@Service', '');
    await appears(java('Baker'), 'missing-bean');
  });

  it('restarts a server that crashed', async function () {
    if (process.platform === 'win32') this.skip();
    const children = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, parent]) => Number(parent) === process.pid);
    const [server] = children.find((fields) => /wirelens.*dist\/server\.js/.test(fields.join(' ')))!;
    process.kill(Number(server), 'SIGKILL');
    await replace(java('Oven'), '@Service', '');
    await appears(java('Baker'), 'missing-bean');
  });
});
