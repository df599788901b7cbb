import type { Fix } from '../../../model/problem';
import type { MissingProperty } from '../../../spring/fault';
import { meantKey } from '../missing-property';
import type { FixContext } from './fix-context';

export function fixMissingProperty({ key, location }: MissingProperty, { fixer, registration }: FixContext): Fix[] {
  const meant = meantKey(key, registration.environment);
  // Any other character would need escaping for the file and for the placeholder.
  if (!location || meant === undefined || !/^[\p{L}\p{N}._[\]-]+$/u.test(meant)) return [];
  return fixer.fix(`Change to \${${meant}}`, (change) => {
    const editor = change.plain(location.file);
    const [start, end] = editor.rangeOf(location);
    const at = editor.text.indexOf(`\${${key}}`, Math.max(0, start - 2)) + 2;
    if (at >= 2 && at < end) editor.replace(at, at + key.length, meant);
  });
}
