import type { Fix } from '../../../model/problem';
import type { MissingProperty } from '../../../spring/fault';
import type { FixContext } from './fix-context';
import { byNearness, likelyMeant } from './nearest';

export function fixMissingProperty({ key, location }: MissingProperty, { fixer, registration }: FixContext): Fix[] {
  if (!location) return [];
  // Any other character would need escaping for the file and for the placeholder.
  const keys = registration.environment.keys().filter((candidate) => /^[\p{L}\p{N}._[\]-]+$/u.test(candidate));
  const parentOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);
  const isVariant = (other: string): boolean =>
    parentOf(other) === parentOf(key) && (other.startsWith(key) || key.startsWith(other));
  return [...likelyMeant(key, keys), ...byNearness(key, keys.filter(isVariant))].slice(0, 1).flatMap((meant) =>
    fixer.fix(`Change to \${${meant}}`, (change) => {
      const editor = change.plain(location.file);
      const [start, end] = editor.rangeOf(location);
      const at = editor.text.indexOf(`\${${key}}`, Math.max(0, start - 2)) + 2;
      if (at >= 2 && at < end) editor.replace(at, at + key.length, meant);
    }),
  );
}
