import type { BuildReading } from '../build-reading';
import { childPath, foldersUpFrom, resolvePath } from '../paths';
import { childText, type XmlNode } from '../xml-document';
import { itemsOf, parseMavenXml, profilesOf, type Profile } from './pom';

/** How Maven would be run in a folder: the user's settings, the project's `.mvn/maven.config` and the machine. */
export interface Invocation {
  readonly localRepository: string;
  /** Given with `-D`. They beat a POM's own. */
  readonly userProperties: ReadonlyMap<string, string>;
  readonly systemProperties: ReadonlyMap<string, string>;
  /** By id: true if asked for, false if turned off. */
  readonly profileChoices: ReadonlyMap<string, boolean>;
  readonly settingsProfiles: readonly Profile[];
}

/** Assumed when `JAVA_HOME` does not tell: the oldest that current Spring runs on. */
const DEFAULT_JAVA = '17';
const OPTION = /(?:^|\s)(-D|-P|-s|--define|--activate-profiles|--settings)[\s=]*((?:"[^"]*"|[^\s"])+)/g;

/** The folder whose `.mvn` Maven would use. */
export function mavenRootOf(reading: BuildReading, dir: string): string | undefined {
  return foldersUpFrom(dir).find((folder) => reading.isFolder(childPath(folder, '.mvn')));
}

export function readInvocation(reading: BuildReading, mavenRoot: string | undefined): Invocation {
  const { home } = reading.machine;
  const base = mavenRoot ?? home;
  const options = mavenRoot === undefined ? [] : readOptions(reading, childPath(mavenRoot, '.mvn/maven.config'));
  const valuesOf = (...names: string[]): string[] =>
    options.filter(([name]) => names.includes(name)).map(([, value]) => value);
  const userProperties = new Map(valuesOf('-D', '--define').map(definition));
  const settings = readSettings(
    reading,
    resolvePath(base, valuesOf('-s', '--settings')[0] ?? `${home}/.m2/settings.xml`),
  );
  const repository =
    userProperties.get('maven.repo.local') ??
    /-Dmaven\.repo\.local=(\S+)/.exec(reading.machine.variable('MAVEN_OPTS') ?? '')?.[1] ??
    settings.map((each) => childText(each, 'localRepository')).find(Boolean) ??
    `${home}/.m2/repository`;
  const chosen = [
    ...settings.flatMap((each) => itemsOf(each, 'activeProfiles')),
    ...valuesOf('-P', '--activate-profiles').flatMap((list) => list.split(',')),
  ];
  return {
    localRepository: resolvePath(base, expandLocation(reading, repository, base)),
    userProperties,
    systemProperties: systemProperties(reading, mavenRoot),
    profileChoices: new Map(chosen.map((id) => [id.replace(/^[!+?-]+/, ''), !/^[!-]/.test(id)])),
    settingsProfiles: settings.toReversed().flatMap(profilesOf),
  };
}

function readOptions(reading: BuildReading, file: string): [name: string, value: string][] {
  const text = reading.readBuildFile(file, (content) => content.replace(/^[ \t]*#.*/gm, '')) ?? '';
  return [...text.matchAll(OPTION)].map(([, name = '', value = '']) => [name, value.replaceAll('"', '')]);
}

function definition(text: string): [string, string] {
  const equals = text.indexOf('=');
  return equals < 0 ? [text, 'true'] : [text.slice(0, equals), text.slice(equals + 1)];
}

/** The user's settings, then those of the installation. */
function readSettings(reading: BuildReading, userFile: string): XmlNode[] {
  const installation = reading.machine.variable('MAVEN_HOME') ?? reading.machine.variable('M2_HOME');
  const files = [userFile, ...(installation ? [resolvePath(installation, 'conf/settings.xml')] : [])];
  return files.flatMap((file) => reading.read(file, (text) => parseMavenXml(file, text)) ?? []);
}

function expandLocation({ machine }: BuildReading, location: string, mavenRoot: string): string {
  return location.replace(/^~(?=[/\\])|\$\{([^}]+)\}/g, (whole, key?: string) => {
    if (key === undefined || key === 'user.home') return machine.home;
    if (key === 'maven.multiModuleProjectDirectory' || key === 'session.rootDirectory') return mavenRoot;
    return (key.startsWith('env.') ? machine.variable(key.slice('env.'.length)) : undefined) ?? whole;
  });
}

function systemProperties(reading: BuildReading, mavenRoot: string | undefined): Map<string, string> {
  const javaHome = reading.machine.variable('JAVA_HOME');
  const release = javaHome && reading.read(resolvePath(javaHome, 'release'), (text) => text);
  const properties = new Map(Object.entries(platformProperties()));
  properties.set('user.home', reading.machine.home);
  properties.set('java.version', /^JAVA_VERSION="(.+)"/m.exec(release ?? '')?.[1] ?? DEFAULT_JAVA);
  if (javaHome) properties.set('java.home', javaHome);
  if (mavenRoot !== undefined) properties.set('maven.multiModuleProjectDirectory', mavenRoot);
  return properties;
}

/** The JVM's names for this machine, and those of os-maven-plugin, by which builds pick native libraries. */
function platformProperties(): Record<string, string> {
  const [name, detectedName] =
    process.platform === 'win32'
      ? ['windows', 'windows']
      : process.platform === 'darwin'
        ? ['mac os x', 'osx']
        : [process.platform, process.platform];
  const isArm = process.arch === 'arm64';
  const detectedArch = isArm ? 'aarch_64' : 'x86_64';
  return {
    'os.name': name,
    'os.arch': isArm ? 'aarch64' : detectedName === 'osx' ? 'x86_64' : 'amd64',
    'os.detected.name': detectedName,
    'os.detected.arch': detectedArch,
    'os.detected.classifier': `${detectedName}-${detectedArch}`,
  };
}
