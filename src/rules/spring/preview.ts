import type { ContextSettings, Preview } from '../../model/analyser';
import type { Problem } from '../../model/problem';
import type { Registered } from '../../spring/evaluate';
import { holdsInEveryProfile } from '../../spring/faults/profile-independence';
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

/**
 * The missing and ambiguous dependencies of the components in an edited file, from registrations that the edit has
 * left as they were. Undefined as soon as anything would take more than that.
 */
export function previewOf(
  workspace: SpringWorkspace,
  applications: readonly Application[],
  file: string,
): Preview | undefined {
  const beans = new Set<string>();
  const problems: Problem[] = [];
  for (const application of applications) {
    const registered = workspace.registered(application.root, application.settings);
    if (!registered) return undefined;
    for (const bean of registered.registration.registry.all().filter(({ location }) => location?.file === file)) {
      const faults = probe(registered.registration, bean);
      if (!faults) return undefined;
      beans.add(bean.name);
      for (const fault of faults.filter(({ point }) => point.location?.file === file)) {
        const problem = judged(workspace, application, registered, fault);
        if (!problem) return undefined;
        problems.push(problem);
      }
    }
  }
  const replaces = ({ code, bean = '', location }: Problem): boolean =>
    (code === 'missing-bean' || code === 'ambiguous-bean') && location.file === file && beans.has(bean);
  return beans.size > 0 ? { problems, replaces } : undefined;
}

function judged(
  workspace: SpringWorkspace,
  { root, name, settings }: Application,
  registered: Registered,
  fault: StoppingPointFault,
): Problem | undefined {
  const problem = problemOf(fault, registered.registration, [name]);
  const profiles = profilesToTry(registered, settings);
  if (profiles.length === 0 || holdsInEveryProfile(registered.registration, fault)) return problem;
  const menders: string[] = [];
  for (const profile of profiles) {
    const other = workspace.registered(root, { ...settings, profiles: [profile] });
    const remains = other && remainsIn(other.registration, fault);
    if (remains === undefined) return undefined;
    if (!remains) menders.push(profile);
  }
  return mendedBy(problem, menders);
}
