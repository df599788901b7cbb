import assert from 'node:assert/strict';
import type { Screen } from '../screen';
import { until } from '../until';

export const BEANS = ['baker', 'bakeryApplication', 'card', 'cash', 'oven', 'till'];

/** Waits until the webview's SVG holds exactly these beans. */
export function drawn(screen: Screen, beans: string[]) {
  return until('the beans to be drawn', async () => {
    assert.deepEqual((await screen.attributes('svg [data-bean]', 'data-bean')).sort(), beans.toSorted());
    return true;
  });
}
