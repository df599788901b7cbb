import { lineage } from '../../export/wiring';
import type { Bean, Context } from '../../model/context';
import { compareLocations, type Location } from '../../model/location';
import type { Analysis } from '../analysis';
import type { CompletionSite } from './completion-site';
import { pointsWhere, preferApplications } from './lookup';
import { scopeAround } from './scope';

export interface Completion {
  readonly name: string;
  readonly detail: string;
}

/** How far below its qualifier a field or parameter may stand. */
const MAX_LINES_TO_POINT = 4;

/** The names that may stand at a site, best first. */
export function completions(whole: Analysis, { wants, location }: CompletionSite): Completion[] {
  const analysis = scopeAround(whole, location.file);
  if (wants === 'profile') return analysis.status.profiles.map((name) => ({ name, detail: 'profile' }));
  const beans = contextsHolding(analysis, location.file)
    .flatMap((context) => lineage(context, analysis.contexts))
    .flatMap((context) => context.beans);
  const fitting = wants === 'qualifier' ? candidatesAfter(analysis, location) : new Set<string>();
  const rank = (bean: Bean): number =>
    (fitting.has(bean.name) ? 0 : 4) + (bean.origin === 'workspace' ? 0 : 2) + (bean.state === 'inactive' ? 1 : 0);

  const found = new Map<string, Completion>();
  for (const bean of beans.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name))) {
    if (isInternal(bean)) continue;
    const detail = bean.state === 'inactive' ? `${bean.type} (inactive)` : bean.type;
    for (const name of [bean.name, ...(bean.aliases ?? [])]) if (!found.has(name)) found.set(name, { name, detail });
  }
  return [...found.values()];
}

/** A file that no context holds yet is offered the names of every application with sources of its kind. */
function contextsHolding({ contexts }: Analysis, file: string): Context[] {
  const isHere = ({ location }: { location?: Location }): boolean => location?.file === file;
  const holding = contexts.filter((context) => context.beans.some(isHere) || context.injections.some(isHere));
  const onJvm = contexts.filter(({ location }) => !location || /\.(java|xml)$/.test(location.file));
  return preferApplications((holding.length > 0 ? holding : onJvm).map((context) => ({ context }))).map(
    ({ context }) => context,
  );
}

function candidatesAfter(analysis: Analysis, qualifier: Location): Set<string> {
  const [next] = pointsWhere(
    analysis,
    ({ location }) =>
      location?.file === qualifier.file &&
      compareLocations(location, qualifier) > 0 &&
      location.line - qualifier.line <= MAX_LINES_TO_POINT,
  )
    .map(({ injection }) => injection)
    .sort((a, b) => compareLocations(a.location ?? qualifier, b.location ?? qualifier));
  return new Set(next?.candidates ?? next?.targets);
}

/** Libraries register their configuration classes under qualified names that nobody refers to. */
function isInternal({ origin, name }: Bean): boolean {
  return origin === 'library' && name.includes('.');
}
