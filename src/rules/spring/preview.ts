import type { ContextSettings, Preview } from '../../model/analyser';
import type { Problem } from '../../model/problem';
import type { WiredPoint } from '../../spring/creation/wired-bean';
import type { BeanDefinition } from '../../spring/definition/bean-definition';
import type { Evaluation, Registered } from '../../spring/evaluate';
import { holdsWithProfile } from '../../spring/faults/profile-independence';
import { probe, remainsIn, type StoppingPointFault } from '../../spring/probe';
import type { Root } from '../../spring/roots/root';
import type { SpringWorkspace } from '../../spring/spring-workspace';
import { profilesToTry } from './contexts';
import { mendedBy } from './mending-profiles';
import { problemOf } from './problems';

export interface Application {
  readonly root: Root;
  readonly name: string;
  readonly settings: ContextSettings;
}

export interface Edit {
  readonly file: string;
  readonly openFiles: readonly string[];
  /** The applications as they were. */
  readonly before: readonly Evaluation[];
}

/** Each costs a probe, and all of them together would cost more than the whole context. */
const MOST_USERS_PROBED = 4;

/** While the user types on, each preview starts from the same evaluation. */
const lastConcerned = new WeakMap<Evaluation, { readonly file: string; readonly beans: readonly BeanDefinition[] }>();

/**
 * The missing and ambiguous dependencies of the components in an edited file. If the edit has changed what is
 * registered, only one application is registered again, and a few users of those components are probed as well.
 * Undefined as soon as anything would take more than that.
 */
export function previewOf(
  workspace: SpringWorkspace,
  applications: readonly Application[],
  edit: Edit,
): Preview | undefined {
  const areKept = applications.every(({ root, settings }) => workspace.registered(root, settings));
  const probed: BeanDefinition[] = [];
  const problems: Problem[] = [];
  const chosen = areKept ? applications : likeliest(applications, edit).filter(({ root }) => workspace.keeps(root));
  for (const application of chosen) {
    const registered = workspace.register(application.root, application.settings);
    const { registry } = registered.registration;
    const own = registry.all().filter(({ location }) => location?.file === edit.file);
    const users = areKept ? [] : usersIn(application.root, edit).flatMap((name) => registry.get(name) ?? []);
    for (const bean of new Set([...own, ...users])) {
      const found = problemsAt(workspace, application, registered, bean);
      if (!found && own.includes(bean)) return undefined;
      if (found) probed.push(bean);
      problems.push(...(found ?? []));
    }
  }
  const replaces = ({ code, bean, location, contexts }: Problem): boolean =>
    (code === 'missing-bean' || code === 'ambiguous-bean') &&
    probed.some((each) => each.name === bean && each.location?.file === location.file) &&
    (areKept || chosen.some(({ name }) => contexts.includes(name)));
  return probed.length > 0 ? { problems, replaces } : undefined;
}

/** The first application that is not known to have had no bean of the edited file, or else the first of all. */
function likeliest(applications: readonly Application[], edit: Edit): Application[] {
  const mayHold = ({ root }: Application): boolean =>
    evaluationBefore(root, edit)
      ?.registration.registry.all()
      .some(({ location }) => location?.file === edit.file) ?? true;
  const holder = applications.find(mayHold);
  return holder ? [holder] : applications.slice(0, 1);
}

function evaluationBefore(root: Root, { before }: Edit): Evaluation | undefined {
  return before.find(({ registration }) => registration.root.location.file === root.location.file);
}

/** The names of the beans that had a fault or were given a bean of the edited file; those in open files first. */
function usersIn(root: Root, edit: Edit): string[] {
  const { file, openFiles } = edit;
  const evaluation = evaluationBefore(root, edit);
  if (!evaluation) return [];
  const known = lastConcerned.get(evaluation);
  const concerned = known?.file === file ? known.beans : concernedIn(evaluation, file);
  lastConcerned.set(evaluation, { file, beans: concerned });
  const isOpen = ({ location }: BeanDefinition): boolean => openFiles.includes(location?.file ?? '');
  return concerned
    .toSorted((a, b) => Number(isOpen(b)) - Number(isOpen(a)))
    .slice(0, MOST_USERS_PROBED)
    .map(({ name }) => name);
}

function concernedIn({ creation }: Evaluation, file: string): BeanDefinition[] {
  const isConcerned = ({ resolution: { status, targets } }: WiredPoint): boolean =>
    status === 'missing' ||
    status === 'ambiguous' ||
    targets.some(({ definition }) => definition.location?.file === file);
  return [...creation.beans.values()]
    .filter(({ definition, points }) => definition.origin === 'workspace' && points.some(isConcerned))
    .map(({ definition }) => definition);
}

function problemsAt(
  workspace: SpringWorkspace,
  application: Application,
  registered: Registered,
  bean: BeanDefinition,
): Problem[] | undefined {
  const problems = probe(registered.registration, bean)
    ?.filter(({ point }) => point.location?.file === bean.location?.file)
    .map((fault) => judged(workspace, application, registered, fault));
  return problems?.every((problem) => problem !== undefined) ? problems : undefined;
}

function judged(
  workspace: SpringWorkspace,
  { root, name, settings }: Application,
  registered: Registered,
  fault: StoppingPointFault,
): Problem | undefined {
  const problem = problemOf(fault, registered.registration, [name]);
  const profiles = profilesToTry(registered, settings).filter((each) => !holdsWithProfile(registered, fault, each));
  const menders: string[] = [];
  for (const profile of profiles) {
    const remains = remainsIn(workspace.register(root, { ...settings, profiles: [profile] }).registration, fault);
    if (remains === undefined) return undefined;
    if (!remains) menders.push(profile);
  }
  return mendedBy(problem, menders);
}
