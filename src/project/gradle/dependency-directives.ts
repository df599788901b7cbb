import { ALL_CONFIGURATIONS, type Declared, type GradleProject } from './gradle-project';
import { exclusionOf, parseLibrary, readNotations, type NotationContext } from './notation';
import { runBlock, type Directive, type Scope } from './script/interpreter';
import { flatten, nameOf, textOf, type Value } from './script/values';

const HARMLESS = [
  'because',
  'changing',
  'isChanging',
  'println',
  'visible',
  'description',
  'canBeConsumed',
  'canBeResolved',
];
const HARMLESS_STRATEGY = /^(cache\w+For|failOn\w+|activateDependencyLocking|sortArtifacts)$/;
/** In a `dependencies` block these change what other declarations mean. */
const RULES = ['modules', 'components'];
const EVERY_CONFIGURATION = ['each', 'forEach', 'matching', 'resolutionStrategy'];
const SHOWN_CHARACTERS = 80;

/** Names a statement that was not followed, for the list of what is missing. */
export function describeUnknown(text: string, { file }: Scope): string {
  const [line = ''] = text.slice(0, SHOWN_CHARACTERS).split(/[\r\n]/);
  return `\`${line.trim()}\` in ${file.slice(file.lastIndexOf('/') + 1)}`;
}

/** A line of a `dependencies` block. `path` is what follows that word. */
export function declareDependency(
  path: readonly string[],
  directive: Directive,
  scope: Scope,
  context: NotationContext,
): void {
  const isConstraint = path[0] === 'constraints';
  const [written = '', ...rest] = isConstraint ? path.slice(1) : path;
  const isAdded = written === 'add';
  const name = isAdded ? nameOf(directive.args[0]) : written;
  const unknown: Declared = { kind: 'unknown', what: describeUnknown(directive.text, scope) };
  if (HARMLESS.includes(written)) return;
  if (name === undefined || rest.length > 0 || RULES.includes(name) || isFunction(directive, name)) {
    context.project.unknowns.push(unknown.what);
    return;
  }
  const notations = readNotations(isAdded ? { ...directive, args: directive.args.slice(1) } : directive, context);
  const refinements = directivesIn(directive, scope);
  for (const notation of notations) {
    const role =
      isConstraint && notation?.kind === 'library' ? ({ ...notation, role: 'constraint' } as const) : notation;
    const refined = scope.isCertain ? refinements.reduce(refine, role) : undefined;
    context.project.configuration(name).dependencies.push(refined ?? unknown);
  }
}

/** A line of a `configurations` block. Says whether it was one that has no block to enter. */
export function configureConfiguration(
  path: readonly string[],
  directive: Directive,
  scope: Scope,
  context: NotationContext,
): boolean {
  const { project } = context;
  const action = path.at(-1) ?? '';
  const strategy = path.indexOf('resolutionStrategy');
  const [first = ''] = path;
  const owner = path.length > 1 && !EVERY_CONFIGURATION.includes(first) ? first : ALL_CONFIGURATIONS;
  const giveUp = (): true => {
    project.configuration(owner).dependencies.push({ kind: 'unknown', what: describeUnknown(directive.text, scope) });
    return true;
  };
  if (action === 'exclude') {
    const exclusion = scope.isCertain && first !== 'matching' ? exclusionOf(directive) : undefined;
    if (exclusion === undefined) return giveUp();
    project.configuration(owner).exclusions.push(exclusion);
    return true;
  }
  if (action === 'extendsFrom') {
    const names = flatten(directive.args).map(nameOf);
    project.configuration(owner).extended.push(...names.filter((name) => name !== undefined));
    return !names.includes(undefined) || giveUp();
  }
  if (strategy < 0 || strategy === path.length - 1 || HARMLESS_STRATEGY.test(action)) return false;
  const isForcing = scope.isCertain && (action === 'force' || action === 'forcedModules');
  return (isForcing && recordVersions(project.forcedVersions, directive.args, context)) || giveUp();
}

/** A line of Spring's `dependencyManagement` block. Says whether it was one that has no block to enter. */
export function manageDependencies(
  path: readonly string[],
  directive: Directive,
  scope: Scope,
  context: NotationContext,
): boolean {
  const { project } = context;
  const action = path.at(-1);
  if (action !== 'mavenBom' && action !== 'dependency' && action !== 'dependencySet') return false;
  if (!scope.isCertain || !manage(action, directive, scope, context)) {
    project.unknowns.push(describeUnknown(directive.text, scope));
  }
  return true;
}

function manage(action: string, directive: Directive, scope: Scope, context: NotationContext): boolean {
  const { project } = context;
  const inner = directivesIn(directive, scope);
  if (action === 'dependencySet') return manageSet(project, directive, inner);
  const [library] = readNotations(directive, context);
  if (library?.kind !== 'library') return false;
  if (action === 'mavenBom') project.boms.push(library);
  else project.managedVersions.set(`${library.group}:${library.name}`, library.version);
  return inner.every((each) => {
    const [key, value] = each?.args ?? [];
    if (each?.path.at(-1) !== 'bomProperty' || typeof key !== 'string') return false;
    project.properties.set(key, value);
    return true;
  });
}

function manageSet(
  project: GradleProject,
  { args, named }: Directive,
  entries: readonly (Directive | undefined)[],
): boolean {
  const [group, version] = textOf(args[0])?.split(':') ?? [textOf(named.get('group')), textOf(named.get('version'))];
  return entries.every((entry) => {
    const name = textOf(entry?.args[0]);
    if (!group || !version || !name || entry?.block) return false;
    project.managedVersions.set(`${group}:${name}`, version);
    return true;
  });
}

function recordVersions(versions: Map<string, string>, notations: readonly Value[], context: NotationContext): boolean {
  return readNotations({ args: notations, named: new Map() }, context).every((library) => {
    if (library?.kind === 'library') versions.set(`${library.group}:${library.name}`, library.version);
    return library?.kind === 'library';
  });
}

/** A configuration is given libraries, so a call with other arguments is a function of the build's own. */
function isFunction({ args, named }: Directive, name: string): boolean {
  const [first] = args;
  const isStandard = /(implementation|api|only|compile|runtime|processor)$/i.test(name);
  return !isStandard && named.size === 0 && (args.length === 0 || (typeof first === 'string' && !parseLibrary(first)));
}

/** One line of a dependency's own block. */
function refine(declared: Declared | undefined, directive: Directive | undefined): Declared | undefined {
  if (!directive || (declared?.kind !== 'library' && declared?.kind !== 'project')) return undefined;
  const action = directive.path.at(-1) ?? '';
  const [value] = directive.args;
  const excluding = (exclusion: string | undefined): Declared | undefined =>
    exclusion === undefined ? undefined : { ...declared, exclusions: [...declared.exclusions, exclusion] };
  if (HARMLESS.includes(action)) return declared;
  if (action === 'exclude') return excluding(exclusionOf(directive));
  if (/^(isT|t)ransitive$/.test(action))
    return value === true ? declared : excluding(value === false ? '*:*' : undefined);
  if (declared.kind !== 'library') return undefined;
  if (action === 'force' && value === true) return { ...declared, isForced: true };
  if (typeof value !== 'string') return undefined;
  if (action === 'classifier') return { ...declared, classifier: value };
  if (action === 'strictly') return { ...declared, version: value, isForced: true };
  return action === 'require' || action === 'prefer' ? { ...declared, version: value } : undefined;
}

/** What a directive's block says, with undefined for each statement that is not understood or not certain. */
function directivesIn({ block }: Directive, scope: Scope): (Directive | undefined)[] {
  const found: (Directive | undefined)[] = [];
  const { target } = scope;
  if (!block) return found;
  runBlock(block, {
    ...scope,
    path: ['dependency'],
    isCertain: true,
    target: {
      has: (name) => target.has(name),
      get: (name) => target.get(name),
      setProperty: (name, value) => target.setProperty(name, value),
      skip: () => void found.push(undefined),
      apply(inner, { isCertain }) {
        const isGrouping = inner.block !== undefined && inner.args.length === 0;
        if (!isGrouping) found.push(isCertain ? inner : undefined);
        return !isGrouping;
      },
    },
  });
  return found;
}
