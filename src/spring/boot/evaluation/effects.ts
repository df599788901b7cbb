import { shortName, type ClassSummary } from '../../../jvm/class-summary';
import { showType } from '../../../jvm/types/java-type';
import type { Location } from '../../../model/location';
import type { Registration } from '../../registration/registration';
import type { Effect } from './pending-registry';

/**
 * Does what the paths through a library's code do. A bean that only some register is in doubt; if they disagree on
 * any other change, nothing is done and the answer is false.
 */
export function applyEffects(
  registration: Registration,
  paths: readonly Effect[][],
  code: ClassSummary,
  cause: Location | undefined,
): boolean {
  const keys = paths.map((effects) => new Set(effects.map(keyOf)));
  const distinct = [...new Map(paths.flat().map((effect) => [keyOf(effect), effect]))];
  const effects = distinct.map(([key, effect]) => ({ effect, certain: keys.every((path) => path.has(key)) }));
  if (effects.some(({ effect, certain }) => !certain && (effect.kind === 'amend' || effect.kind === 'remove')))
    return false;
  const doubt = `\`${shortName(code.name)}\` decides at run time`;
  for (const { effect, certain } of effects) {
    registration.within({ uncertain: certain ? undefined : doubt }, () => apply(registration, effect, cause));
  }
  return true;
}

function keyOf(effect: Effect): string {
  const detail =
    effect.kind === 'register'
      ? showType(effect.definition.type)
      : effect.kind === 'amend'
        ? JSON.stringify(effect.changes)
        : '';
  return `${effect.kind} ${effect.name} ${detail}`;
}

/** A name that is taken is replaced without a fault: a clash is not proved by an evaluation that may be partial. */
function apply(registration: Registration, effect: Effect, cause: Location | undefined): void {
  const { registry } = registration;
  switch (effect.kind) {
    case 'register': {
      const definition = registration.stamp({ cause, ...effect.definition });
      if (!definition.uncertain || !registry.get(effect.name)) registry.put(definition);
      return;
    }
    case 'amend':
      return registry.amend(effect.name, effect.changes);
    case 'alias':
      return registry.putAlias(effect.name, effect.target);
    case 'remove':
      return registry.remove(effect.name);
    case 'scope':
      return void registration.scopes.add(effect.name);
    case 'resolvable':
      return void registration.resolvableTypes.add(effect.name);
  }
}
