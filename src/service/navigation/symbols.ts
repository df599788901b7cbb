import type { Bean } from '../../model/context';
import type { Location } from '../../model/location';
import { locationKey, type Analysis } from '../analysis';
import { beansWhere } from './lookup';
import { scopeOf } from './scope';

export interface BeanSymbol extends Pick<Bean, 'name' | 'type' | 'state'> {
  readonly location: Location;
}

/** The workspace's beans whose name or alias holds the query's characters in order. The editor ranks them. */
export function beanSymbols(analysis: Analysis, query: string): BeanSymbol[] {
  const wanted = [...query.toLowerCase()];
  const symbols = new Map<string, BeanSymbol>();
  const applications = scopeOf(analysis, () => false);
  for (const { bean } of beansWhere(applications, ({ location }) => location !== undefined)) {
    const { type, state, location } = bean;
    for (const name of [bean.name, ...(bean.aliases ?? [])]) {
      if (!location || !holdsInOrder(name.toLowerCase(), wanted)) continue;
      const key = `${locationKey(location)} ${name}`;
      if (!symbols.has(key)) symbols.set(key, { name, type, state, location: { ...location } });
    }
  }
  return [...symbols.values()];
}

function holdsInOrder(text: string, characters: readonly string[]): boolean {
  let from = 0;
  return characters.every((character) => (from = text.indexOf(character, from) + 1) > 0);
}
