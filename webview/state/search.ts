import { simpleType } from '../../src/export/diagram';
import type { WiredBean } from '../../src/export/wiring';
import type { Bean } from '../../src/model/context';
import { beanLines } from './wording';

/**
 * The beans that match every word, best first. A word matches part of a name, alias, type or group, or the
 * initials of a name: `upr` finds `userProfileRepository`.
 */
export function search(beans: readonly WiredBean[], query: string): WiredBean[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  return beans
    .map((wired) => ({ wired, rank: Math.max(...words.map((word) => rankOf(wired.bean, word))) }))
    .filter(({ rank }) => rank < Infinity)
    .map(({ wired, rank }) => ({ wired, rank: rank + handicap(wired.bean) }))
    .sort((a, b) => a.rank - b.rank || a.wired.bean.name.length - b.wired.bean.name.length)
    .map(({ wired }) => wired);
}

function rankOf(bean: Bean, word: string): number {
  const [title] = beanLines(bean);
  const names = [title, ...(bean.aliases ?? [])].map((name) => name.toLowerCase());
  const fullName = bean.name.toLowerCase();
  if (names.includes(word) || fullName === word) return 0;
  if (names.some((name) => name.startsWith(word))) return 4;
  if (names.some((name) => name.includes(word))) return 5;
  if (bean.type.toLowerCase().includes(word)) return simpleType(bean.type).toLowerCase().includes(word) ? 6 : 8;
  if (word.length > 1 && initials(title).startsWith(word)) return 7;
  return fullName.includes(word) || bean.group?.toLowerCase().includes(word) ? 8 : Infinity;
}

function handicap({ origin, state }: Bean): number {
  return (origin === 'library' ? 2.5 : 0) + (state === 'inactive' ? 1.25 : 0);
}

function initials(name: string): string {
  return (name.match(/^.|\p{Lu}/gu) ?? []).join('').toLowerCase();
}
