import type { Body, Step } from '../../jvm/body';
import { hasModifier, type ClassSummary, type Method } from '../../jvm/class-summary';
import { classesNaming, type Reflection } from '../reflection';
import { bodiesOf } from '../registration/code-reach';
import { BOOT_APPLICATION, type ContextDraft } from './context-draft';
import type { Root, RootScope } from './root';
import { INITIALIZER_TYPES, initializerContexts } from './servlet-initializers';
import { CONTEXT_CLASSES, StartUp } from './start-up';
import { webXmlContexts } from './web-xml';

const BOOT_APPLICATION_ANNOTATION = 'org.springframework.boot.autoconfigure.SpringBootApplication';

/** Every application that a module's main sources start, each parent before its children. */
export function findRoots(scope: RootScope): Root[] {
  const starters = classesMentioning(scope, [...CONTEXT_CLASSES.keys()]);
  const started = starters.flatMap((type) => contextsOf(scope, type, type.methods.filter(isMain)));
  const deployed = [
    ...webXmlContexts(scope),
    ...initializers(scope).flatMap((it) => initializerContexts(scope.reflection, it)),
  ];
  // A Boot application that can also be deployed to a container is still one application.
  const startsBoot = started.some((draft) => draft.kind.boot && draft.sources.length > 0);
  const declared = [...started, ...deployed.filter((draft) => !(startsBoot && draft.kind.boot))].filter(isWorthShowing);
  const annotated = declared.some((draft) => draft.kind.boot) ? [] : annotatedApplications(scope, started);
  const drafts = [...annotated, ...declared];
  if (drafts.length === 0) {
    drafts.push(...starters.flatMap((type) => contextsOf(scope, type, [...type.constructors, ...type.methods])));
  }
  return distinctRoots(scope, drafts.filter(isWorthShowing));
}

function classesMentioning({ reflection, sources }: RootScope, classNames: readonly string[]): ClassSummary[] {
  const types = classNames.flatMap((name) => classesNaming(reflection, name));
  return [...new Set(types)].filter((type) => type.container === sources.id).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Java 25 also launches a `main` that is not static, or has no parameter. */
function isMain({ name, parameters }: Method): boolean {
  return name === 'main' && parameters.length <= 1 && parameters.every(({ type }) => type.kind === 'array');
}

function contextsOf(
  { reflection }: RootScope,
  type: ClassSummary,
  methods: readonly Method[],
): readonly ContextDraft[] {
  if (methods.length === 0) return [];
  const startUp = new StartUp(reflection, type);
  startUp.code.initialise(type);
  for (const method of methods) startUp.code.runMethod(type, method, isMain(method) ? [{ kind: 'arguments' }] : []);
  return startUp.started;
}

function initializers({ reflection, sources }: RootScope): ClassSummary[] {
  const types = INITIALIZER_TYPES.flatMap((name) => reflection.classPath.subtypesOf(name));
  return [...new Set(types)].filter((type) => type.container === sources.id);
}

/** For a module whose `main` is elsewhere or cannot be followed. */
function annotatedApplications(scope: RootScope, started: readonly ContextDraft[]): ContextDraft[] {
  const { reflection, sources } = scope;
  const isApplication = (name: string): boolean =>
    reflection.annotations.implied(name).has(BOOT_APPLICATION_ANNOTATION);
  return reflection.memory
    .list('own outlines', () => sources.outlinesUnder(''))
    .filter((outline) => outline.kind === 'class' && outline.annotations.some(isApplication))
    .flatMap(({ name }) => reflection.classPath.find(name) ?? [])
    .filter((type) => !hasModifier(type, 'abstract'))
    .flatMap((type) => launched(scope, type, started));
}

/** A `main` that names no context's class may still start one, through a library's launcher. */
function launched(scope: RootScope, type: ClassSummary, started: readonly ContextDraft[]): readonly ContextDraft[] {
  const { reflection } = scope;
  const mentioning = classesMentioning(scope, [type.name]);
  const launchers = mentioning.filter(({ methods }) => methods.some(isMain));
  const followed = launchers
    .flatMap((launcher) => contextsOf(scope, launcher, launcher.methods.filter(isMain)))
    .filter(
      ({ kind, sources }) =>
        kind.boot && sources.some((source) => source.kind === 'class' && source.name === type.name),
    );
  if (followed.length > 0) return followed;
  const draft = new StartUp(reflection, type).newDraft(BOOT_APPLICATION);
  draft.sources.push({ kind: 'class', name: type.name, location: type.location });
  draft.open = started.find(({ kind }) => kind.boot)?.open;
  const mains = launchers.flatMap((launcher) =>
    launcher.methods.filter(isMain).map((main) => reflection.classPath.body(launcher, main)),
  );
  // Code outside a `main` may set a context up by hand, with the class as one of its sources.
  const users = mentioning.filter((user) => user !== type && !launchers.includes(user));
  const bodies = [
    ...mains,
    ...users.flatMap((user) =>
      bodiesOf(reflection, user).filter(({ steps }) => steps.some((step) => handsOn(step, type))),
    ),
  ];
  if (bodies.some((body) => body && mayConfigure(reflection, body, type))) draft.leaveOpen('the start');
  return [draft];
}

function handsOn(step: Step, { name }: ClassSummary): boolean {
  return step.kind !== 'assign' && step.args.some((value) => value.kind === 'class' && value.name === name);
}

/** Whether code that was not followed to a start makes or augments a `SpringApplication`, or hands the class to other code. */
function mayConfigure({ hierarchy }: Reflection, { steps }: Body, application: ClassSummary): boolean {
  return steps.some((step) => {
    if (step.kind === 'assign') return false;
    if (step.kind === 'new' && [...CONTEXT_CLASSES.keys()].some((name) => hierarchy.isA(step.type, name))) return true;
    const isPlainStart = step.kind === 'call' && CONTEXT_CLASSES.has(step.owner ?? '');
    if (isPlainStart && step.name === 'from') return true;
    return !isPlainStart && handsOn(step, application) && !(step.kind === 'call' && step.name.startsWith('getLog'));
  });
}

function isWorthShowing({ sources, actions }: ContextDraft): boolean {
  return sources.length > 0 || actions.length > 0;
}

/** Contexts that are started alike count once; others that share a name are numbered. */
function distinctRoots(scope: RootScope, drafts: readonly ContextDraft[]): Root[] {
  const roots = new Map<ContextDraft, Root>();
  const byRecipe = new Map<string, { root: Root & { hasFallback: boolean }; draft: ContextDraft }>();
  const names = new Set<string>();
  const add = (draft: ContextDraft): Root => {
    const known = roots.get(draft);
    if (known) return known;
    const parent = draft.parent && add(draft.parent);
    const plain = draft.toRoot(scope, parent);
    const recipe = recipeOf(plain, draft);
    const twin = byRecipe.get(recipe);
    twin?.draft.requests.push(...draft.requests);
    let name = plain.name;
    for (let count = 2; names.has(name); count++) name = `${plain.name} (${count})`;
    const root = twin?.root ?? { ...plain, name, hasFallback: draft.hasFallback };
    // A second try of the same context fails as the first did.
    root.hasFallback &&= draft.hasFallback;
    names.add(root.name);
    byRecipe.set(recipe, twin ?? { root, draft });
    roots.set(draft, root);
    return root;
  };
  drafts.forEach(add);
  return [...new Set(roots.values())];
}

function recipeOf(root: Root, { actions, origin }: ContextDraft): string {
  const own = { ...root, module: undefined, sourceSet: undefined, requests: undefined, parent: root.parent?.name };
  const code = actions.length > 0 ? [origin.location.file, origin.location.line] : [];
  return JSON.stringify([own, code], (key, value: unknown) => (key === 'location' ? undefined : value));
}
