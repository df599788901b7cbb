import type { Fix } from '../../../model/problem';
import type { MissingProperty } from '../../../spring/fault';
import type { FixContext } from './fix-context';
import { likelyMeant } from './nearest';

export function fixMissingProperty({ key, location }: MissingProperty, { fixer, registration }: FixContext): Fix[] {
  if (!location) return [];
  // Any other character would need escaping for the file and for the placeholder.
  const keys = registration.environment.keys().filter((candidate) => /^[\p{L}\p{N}._[\]-]+$/u.test(candidate));
  return likelyMeant(key, keys).flatMap((meant) =>
    fixer.fix(`Change to \${${meant}}`, (change) => {
      const editor = change.plain(location.file);
      const [start, end] = editor.rangeOf(location);
      const at = editor.text.indexOf(`\${${key}}`, Math.max(0, start - 2)) + 2;
      if (at >= 2 && at < end) editor.replace(at, at + key.length, meant);
    }),
  );
}
