import fs from 'node:fs';
import * as vscode from 'vscode';
import type { FolderChoices } from '../server/protocol';

interface Stored extends FolderChoices {
  /** The modification times of the build files that `moduleClasspaths` came from. */
  readonly buildFiles?: Readonly<Record<string, number | undefined>>;
}

const KEY = 'folders';

/** The profiles that the user picked and the classpaths that the build resolved, by folder URI, kept across restarts. */
export class Choices implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: vscode.Memento) {}

  all(): Readonly<Record<string, Stored>> {
    return this.state.get(KEY, {});
  }

  of(folder: string): FolderChoices {
    return this.all()[folder] ?? {};
  }

  setProfiles(folder: string, profiles: readonly string[] | undefined): void {
    this.update(folder, { profiles });
  }

  setClasspaths(folder: string, moduleClasspaths: Stored['moduleClasspaths'], buildFiles: readonly string[]): void {
    this.update(folder, {
      moduleClasspaths,
      buildFiles: Object.fromEntries(buildFiles.map((file) => [file, modified(file)])),
    });
  }

  forgetClasspaths(): void {
    for (const folder of Object.keys(this.all())) this.setClasspaths(folder, undefined, []);
  }

  /** An old classpath would hide a new dependency, and so cause false errors. */
  forgetOutdatedClasspaths(): void {
    for (const [folder, { buildFiles = {} }] of Object.entries(this.all())) {
      const outdated = Object.entries(buildFiles).some(([file, time]) => modified(file) !== time);
      if (outdated) this.setClasspaths(folder, undefined, []);
    }
  }

  dispose(): void {
    this.changed.dispose();
  }

  private update(folder: string, change: Stored): void {
    void this.state.update(KEY, { ...this.all(), [folder]: { ...this.all()[folder], ...change } });
    this.changed.fire();
  }
}

function modified(file: string): number | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}
