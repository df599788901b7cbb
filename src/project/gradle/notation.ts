import { resolvePath } from '../paths';
import { BOOT_GROUP } from '../spring-versions';
import { libraryDependency, type Declared, type GradleProject, type LibraryDependency } from './gradle-project';
import { flatten, isKind, namedIn, textOf, type Arguments, type Value } from './script/values';

export const BOOT_BOM = { group: BOOT_GROUP, name: 'spring-boot-dependencies' };

export interface NotationContext {
  readonly project: GradleProject;
  /** The version of a plugin, wherever in the build it is given. */
  pluginVersion(id: string): string | undefined;
}

/** The dependencies that the arguments of `implementation` and the like stand for; undefined for one not understood. */
export function readNotations({ args, named }: Arguments, context: NotationContext): (Declared | undefined)[] {
  if (named.size > 0) return [fromMap(named)];
  return args.length === 0 ? [undefined] : flatten(args).flatMap((value) => readNotation(value, context));
}

/** `group:name:version:classifier@extension`, where a version that ends in `!!` is strict. */
export function parseLibrary(notation: string): LibraryDependency | undefined {
  const [coordinates = '', extension] = notation.trim().split('@');
  const [group, name, written = '', classifier = ''] = coordinates.split(':');
  if (!group || !name) return undefined;
  const [version = ''] = written.split('!!');
  // Asking for one file leaves out the library's dependencies.
  const file = extension ? { extension, exclusions: ['*:*'] } : {};
  return libraryDependency({ group, name, version }, { classifier, isForced: written.includes('!!'), ...file });
}

/** `group:name`, with `*` for what the rule leaves open. */
export function exclusionOf(rule: Arguments): string | undefined {
  const named = namedIn(rule);
  const [group, name] = ['group', 'module'].map((key, index) =>
    named.size > 0 ? (named.has(key) ? named.get(key) : '*') : index < rule.args.length ? rule.args[index] : '*',
  );
  return typeof group === 'string' && typeof name === 'string' ? `${group}:${name}` : undefined;
}

/** A catalog's alias that is also the start of longer ones keeps its own value under the empty key. */
export function catalogEntry(value: Value): Value {
  return isKind(value, 'map') && value.entries.has('') ? value.entries.get('') : value;
}

function readNotation(written: Value, context: NotationContext): (Declared | undefined)[] {
  const value = catalogEntry(written);
  if (typeof value === 'string') return [value.startsWith(':') ? fromJarFolder(value, context) : parseLibrary(value)];
  if (isKind(value, 'list')) return value.items.map((item) => parseLibrary(textOf(item) ?? ''));
  if (isKind(value, 'map')) return [fromMap(value.entries)];
  if (isKind(value, 'call')) return fromCall(value, context);
  if (!isKind(value, 'name')) return [undefined];
  const [first, ...rest] = value.path;
  if (first === 'projects') return [{ kind: 'project', path: `:${rest.join(':')}`, part: 'main', exclusions: [] }];
  const version = value.path.at(-1) === 'BOM_COORDINATES' ? context.pluginVersion(BOOT_GROUP) : undefined;
  return [version === undefined ? undefined : libraryDependency({ ...BOOT_BOM, version })];
}

/** `:name:version` has no group, so only a `flatDir` repository can have it. */
function fromJarFolder(notation: string, { project }: NotationContext): Declared | undefined {
  const [folder] = project.jarFolders;
  const fileName = `${notation.split(':').filter(Boolean).join('-')}.jar`;
  return folder === undefined
    ? undefined
    : { kind: 'file', path: resolvePath(project.dir, `${folder}/${fileName}`), isTree: false };
}

function fromMap(entries: ReadonlyMap<string, Value>): Declared | undefined {
  const [group, name, version, classifier, extension] = ['group', 'name', 'version', 'classifier', 'ext'].map((key) =>
    entries.has(key) ? textOf(entries.get(key)) : '',
  );
  if (!group || !name || version === undefined || classifier === undefined) return undefined;
  return libraryDependency({ group, name, version }, { classifier, extension: extension || 'jar' });
}

function fromCall(call: Extract<Value, { kind: 'call' }>, context: NotationContext): (Declared | undefined)[] {
  const named = namedIn(call);
  const first = textOf(call.args[0]);
  const file = (path: string | undefined, isTree: boolean): Declared | undefined =>
    path === undefined ? undefined : { kind: 'file', path: resolvePath(context.project.dir, path), isTree };
  const inner = (): (Declared | undefined)[] =>
    isKind(call.args[0], 'call') && call.args[0].name !== 'project' ? [undefined] : readNotations(call, context);
  switch (call.name) {
    case 'project': {
      const path = first ?? textOf(named.get('path'));
      const configuration = textOf(named.get('configuration')) ?? textOf(call.args[1]) ?? '';
      const part = /test/i.test(configuration) ? 'test' : 'main';
      return [path === undefined ? undefined : { kind: 'project', path, part, exclusions: [] }];
    }
    case 'testFixtures':
      return inner().map((each) => (each?.kind === 'project' ? { ...each, part: 'testFixtures' } : undefined));
    case 'platform':
    case 'enforcedPlatform': {
      const isForced = call.name === 'enforcedPlatform';
      return inner().map((each) => (each?.kind === 'library' ? { ...each, role: 'platform', isForced } : each));
    }
    case 'kotlin': {
      const version = textOf(call.args[1]) ?? context.pluginVersion('org.jetbrains.kotlin.jvm') ?? '';
      return [first === undefined ? undefined : parseLibrary(`org.jetbrains.kotlin:kotlin-${first}:${version}`)];
    }
    case 'files':
      return flatten(call.args).map((path) => file(textOf(path), false));
    case 'fileTree':
      return [file(first ?? textOf(named.get('dir')), true)];
    default:
      return [undefined];
  }
}
