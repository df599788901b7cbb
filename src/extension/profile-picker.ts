import * as vscode from 'vscode';
import type { Choices } from './choices';
import { launchProfiles } from './launch-profiles';
import type { Server } from './server';
import { withoutIcons } from './wording';

interface Item extends vscode.QuickPickItem {
  /** Absent: the application's own files decide. */
  readonly profiles?: readonly string[];
}

const SEVERAL: Item = { label: '$(checklist) Several profiles…', alwaysShow: true };

export async function chooseProfiles(folder: string, server: Server, choices: Choices): Promise<void> {
  const { profiles: named } = await server.status(folder);
  const chosen = choices.of(folder).profiles;
  const item = (label: string, profiles?: readonly string[], description?: string): Item => ({
    label: `$(${String(profiles) === String(chosen) ? 'check' : 'blank'}) ${withoutIcons(label)}`,
    description: description && withoutIcons(description),
    profiles,
  });
  const launches = launchProfiles(
    vscode.workspace.getConfiguration('launch', vscode.Uri.parse(folder)).get('configurations'),
  );
  const picked = await vscode.window.showQuickPick(
    [
      item('As configured', undefined, 'what the application’s own files say'),
      item('default', ['default'], 'no profile'),
      separator('named in the workspace'),
      ...named.filter((name) => name !== 'default').map((name) => item(name, [name])),
      separator('launch.json'),
      ...launches.map(({ name, profiles }) => item(profiles.join(', '), profiles, name)),
      ...(named.length > 1 ? [separator(''), SEVERAL] : []),
    ],
    { placeHolder: 'Check the wiring with these profiles', matchOnDescription: true },
  );
  if (picked === SEVERAL) await chooseSeveral(folder, named, choices);
  else if (picked) choices.setProfiles(folder, picked.profiles);
}

async function chooseSeveral(folder: string, named: readonly string[], choices: Choices): Promise<void> {
  const chosen = choices.of(folder).profiles ?? [];
  const picked = await vscode.window.showQuickPick(
    named.map((name) => ({ label: withoutIcons(name), name, picked: chosen.includes(name) })),
    { canPickMany: true, placeHolder: 'Profiles that are active together' },
  );
  if (picked) choices.setProfiles(folder, picked.length > 0 ? picked.map(({ name }) => name) : ['default']);
}

function separator(label: string): Item {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}
