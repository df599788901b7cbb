import type { BuildReading } from '../build-reading';
import { resolvePath } from '../paths';
import { satisfies } from '../repository/version';
import { childText, type XmlNode } from '../xml-document';
import type { Invocation } from './invocation';
import type { Profile } from './pom';

export interface ActivationContext {
  readonly reading: BuildReading;
  readonly invocation: Invocation;
  /** The folder of the module being built. Absent for a library, whose profiles nobody can choose. */
  readonly dir?: string;
  /** The answers so far. Libraries share a context, and often their parents. */
  readonly selections: Map<readonly Profile[], readonly Profile[]>;
}

/** As `DefaultProfileSelector`: those active by default step back when another of the same file is active. */
export function activeProfiles(profiles: readonly Profile[], context: ActivationContext): readonly Profile[] {
  if (profiles.length === 0) return profiles;
  const active = context.selections.get(profiles) ?? select(profiles, context);
  context.selections.set(profiles, active);
  return active;
}

function select(profiles: readonly Profile[], context: ActivationContext): Profile[] {
  const choice = ({ id }: Profile): boolean | undefined =>
    context.dir === undefined ? undefined : context.invocation.profileChoices.get(id);
  const allowed = profiles.filter((profile) => choice(profile) !== false);
  const active = allowed.filter((profile) => choice(profile) ?? isTriggered(profile.activation, context));
  return active.length > 0
    ? active
    : allowed.filter(({ activation }) => childText(activation, 'activeByDefault') === 'true');
}

function isTriggered(activation: XmlNode | undefined, context: ActivationContext): boolean {
  const triggers = activation?.children.filter(({ name }) => name !== 'activeByDefault') ?? [];
  return triggers.length > 0 && triggers.every((trigger) => holds(trigger, context));
}

function holds(trigger: XmlNode, context: ActivationContext): boolean {
  const { userProperties, systemProperties } = context.invocation;
  const property = (key: string): string => userProperties.get(key) ?? systemProperties.get(key) ?? '';
  switch (trigger.name) {
    case 'jdk':
      return negatable(trigger.text.trim(), (wanted) => isJdk(property('java.version'), wanted));
    case 'os':
      return trigger.children.every(({ name, text }) =>
        negatable(text.trim().toLowerCase(), (wanted) =>
          name === 'family' ? isFamily(property('os.name'), wanted) : property(`os.${name}`) === wanted,
        ),
      );
    case 'property': {
      const name = childText(trigger, 'name') ?? '';
      const value = childText(trigger, 'value');
      if (!value) return negatable(name, (key) => property(key) !== '');
      return negatable(value, (wanted) => property(name.replace(/^!/, '')) === wanted);
    }
    case 'file':
      return fileTriggerHolds(trigger, context);
    default:
      return false;
  }
}

function negatable(written: string, test: (wanted: string) => boolean): boolean {
  return written.startsWith('!') ? !test(written.slice(1)) : test(written);
}

function isJdk(version: string, wanted: string): boolean {
  if (!/^[[(]/.test(wanted)) return version.startsWith(wanted);
  return satisfies(version, /[\])]$/.test(wanted) ? wanted : `${wanted})`);
}

function isFamily(osName: string, family: string): boolean {
  return family === 'unix' ? osName !== 'windows' : osName.includes(family);
}

function fileTriggerHolds(trigger: XmlNode, { reading, dir }: ActivationContext): boolean {
  const exists = childText(trigger, 'exists');
  const written = exists || childText(trigger, 'missing');
  if (dir === undefined || !written) return false;
  const path = resolvePath(
    dir,
    written.replace(/\$\{(project\.)?basedir\}/g, () => dir),
  );
  return (reading.machine.files.stat(path) !== undefined) === Boolean(exists);
}
