import { shortName } from '../../../jvm/class-summary';
import type { ConditionOutcome } from '../../../model/context';
import type { GroupSelection, ImportUse } from '../../registration/code-model';
import { hasStableAutoConfigurationOrder } from '../boot-version';
import { requestOf, type Exclusion, type Request } from './candidates';
import { filteredOut } from './import-filters';
import { AutoConfigurationMetadata } from './metadata';
import { sortAutoConfigurations } from './sorter';

/** The auto-configuration classes that these selectors import, in order. Mirrors `AutoConfigurationGroup`. */
export function selectAutoConfigurations(uses: readonly ImportUse[]): GroupSelection | undefined {
  const requests = uses.flatMap((use) => requestOf(use) ?? []);
  const registration = requests[0]?.use.registration;
  if (!registration) return undefined;
  const metadata = new AutoConfigurationMetadata(registration);
  const selected = selectCandidates(requests, metadata);
  const stable = hasStableAutoConfigurationOrder(registration);
  const { classNames, cycle } = sortAutoConfigurations([...selected.keys()], metadata, stable);
  if (cycle) reportCycle(requests[0]?.use, cycle);
  return {
    handled: requests.map(({ use }) => use),
    imports: classNames.flatMap((className) => {
      const { use, uncertain } = selected.get(className) ?? {};
      return use ? [{ use, selected: uncertain ? { className, uncertain } : className }] : [];
    }),
  };
}

/** Each class that is neither excluded nor filtered out, with the first request for it. */
function selectCandidates(requests: readonly Request[], metadata: AutoConfigurationMetadata): Map<string, Request> {
  const exclusions = new Map(
    requests.flatMap((request) => request.exclusions).map((each) => [metadata.currentName(each.className), each]),
  );
  const selected = new Map<string, Request>();
  const seen = new Set<string>();
  for (const request of requests) {
    if (request.checksExclusions) checkExclusions(request, metadata);
    const candidates = request.candidates.map((name) => metadata.currentName(name));
    const filtered = filteredOut(request.use.registration, candidates);
    for (const className of candidates) {
      if (seen.has(className)) continue;
      seen.add(className);
      const exclusion = exclusions.get(className);
      const verdict = filtered.get(className);
      const dropped = verdict?.truth === false ? { condition: 'AutoConfigurationImportFilter', ...verdict } : undefined;
      const obstacle = exclusion ? excluded(exclusion) : (metadata.rejection(className) ?? dropped);
      if (obstacle) skip(request.use, className, obstacle);
      else selected.set(className, verdict ? { ...request, uncertain: verdict.reason } : request);
    }
  }
  return selected;
}

type Obstacle = Omit<ConditionOutcome, 'outcome'> & { readonly remedy?: string };

function excluded({ className, by, location }: Exclusion): Obstacle {
  const name = `\`${shortName(className)}\``;
  return { condition: by, reason: `${name} is excluded by \`${by}\``, remedy: `${name} were not excluded`, location };
}

function skip(
  { registration, location: at }: ImportUse,
  className: string,
  { condition, reason, location, remedy }: Obstacle,
): void {
  const owner = registration.classPath.find(className);
  if (!owner) return;
  const outcomes: ConditionOutcome[] = [{ condition, outcome: 'failed', reason, location }];
  registration.skipped.push({
    element: { owner },
    outcomes,
    remedy,
    registeredBy: { message: 'auto-configuration', location: at },
  });
}

function checkExclusions({ use, candidates, exclusions }: Request, metadata: AutoConfigurationMetadata): void {
  const { registration } = use;
  const { classPath } = registration;
  for (const { className, location } of exclusions) {
    const name = metadata.currentName(className);
    const mayBeListedElsewhere = classPath.missing.length > 0 && classPath.find(name)?.origin !== 'workspace';
    if (candidates.includes(name) || !classPath.isPresent(name) || mayBeListedElsewhere) continue;
    const message = `\`${shortName(name)}\` cannot be excluded, because it is not an auto-configuration class.`;
    registration.invalid({ message, location: location ?? use.location });
  }
}

function reportCycle(use: ImportUse | undefined, cycle: readonly string[]): void {
  if (!use) return;
  const { registration } = use;
  const names = cycle.map((name) => `\`${shortName(name)}\``).join(' and ');
  const own = cycle.map((name) => registration.classPath.find(name)?.location).find(Boolean);
  registration.invalid({
    message: `The auto-configurations ${names} are each ordered after the other.`,
    location: own ?? use.location,
  });
}
