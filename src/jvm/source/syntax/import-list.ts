import { ownCopy } from '../../../model/own-copy';
import type { ImportShape } from './import-shape';
import type { Import, ImportList } from './syntax';

const STATIC = 'static ';

export function importListOf(shapes: readonly ImportShape[]): ImportList {
  const broad: Import[] = [];
  let single = '\n';
  for (const shape of shapes) {
    if (shape.isBroad) broad.push(shape.declaration);
    else single += `${shape.isStatic ? STATIC : ''}${shape.name}\n`;
  }
  return { single: ownCopy(single), broad };
}

/** Those that end with this simple name, in order. */
export function importsNaming({ single }: ImportList, simpleName: string): Import[] {
  const found: Import[] = [];
  const ending = `${simpleName}\n`;
  for (let at = single.indexOf(ending, 1); at >= 0; at = single.indexOf(ending, at + 1)) {
    if (!'. \n'.includes(single.charAt(at - 1))) continue;
    const start = single.lastIndexOf('\n', at - 1) + 1;
    const isStatic = single.startsWith(STATIC, start);
    found.push({ name: single.slice(start + (isStatic ? STATIC.length : 0), at + simpleName.length), isStatic });
  }
  return found;
}
