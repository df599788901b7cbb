import type { Module } from './project';
import type { Artifact } from './repository/artifact';
import { compareVersions } from './repository/version';

export const BOOT_GROUP = 'org.springframework.boot';

/** The first line of Boot that uses each line of the Framework, newest first. */
const FRAMEWORK_SINCE_BOOT = [
  ['4.2', '7.1'],
  ['4.0', '7.0'],
  ['3.4', '6.2'],
  ['3.2', '6.1'],
  ['3.0', '6.0'],
  ['2.4', '5.3'],
  ['2.2', '5.2'],
  ['2.1', '5.1'],
  ['2.0', '5.0'],
  ['1.4', '4.3'],
] as const;

type Named = Pick<Artifact, 'group' | 'name' | 'version'>;

/** `artifacts` are all that a build names, found or not, the most telling first: libraries, then BOMs and plugins. */
export function springVersions(artifacts: readonly Named[]): Pick<Module, 'bootVersion' | 'frameworkVersion'> {
  const versionOf = (group: string, name: RegExp): string | undefined =>
    artifacts.find((each) => each.group === group && name.test(each.name) && /^\d[^$]*$/.test(each.version))?.version;
  const bootVersion = versionOf(BOOT_GROUP, /^spring-boot$/) ?? versionOf(BOOT_GROUP, /^spring-boot/);
  const frameworkVersion =
    versionOf('org.springframework', /^spring-(beans|context)$/) ??
    versionOf('org.springframework', /^spring-(core|framework-bom|web\w*|tx|jdbc|orm|aop|test|context-support)$/) ??
    (bootVersion === undefined ? undefined : frameworkLineOf(bootVersion));
  return { bootVersion, frameworkVersion };
}

function frameworkLineOf(bootVersion: string): string | undefined {
  const line = bootVersion.split('.').slice(0, 2).join('.');
  return FRAMEWORK_SINCE_BOOT.find(([since]) => compareVersions(line, since) >= 0)?.[1];
}
