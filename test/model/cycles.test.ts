import assert from 'node:assert/strict';
import { findCycles } from '../../src/model/cycles';

/** Edges are written as two letters, from and to. */
function cyclesOf(edges: string[]) {
  const nodes = new Set(edges.join(''));
  return findCycles(
    nodes,
    (node) => edges.filter((edge) => edge[0] === node),
    (edge) => edge[1],
  );
}

describe('findCycles', () => {
  it('finds none in a diamond', () => assert.deepEqual(cyclesOf(['ab', 'ac', 'bd', 'cd']), []));

  it('finds a node that needs itself', () => assert.deepEqual(cyclesOf(['ab', 'bb']), [['bb']]));

  it('finds the shortest cycle of each group', () => {
    assert.deepEqual(cyclesOf(['ab', 'bc', 'ca', 'ba', 'cd', 'de', 'ed']), [
      ['ab', 'ba'],
      ['de', 'ed'],
    ]);
  });

  it('follows a ring longer than the call stack', () => {
    const nodes = Array.from({ length: 50_000 }, (_, index) => index);
    const [ring] = findCycles(
      nodes,
      (node) => [(node + 1) % nodes.length],
      (next) => next,
    );
    assert.equal(ring?.length, nodes.length);
  });
});
