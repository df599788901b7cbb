import assert from 'node:assert/strict';
import { sortAutoConfigurations, type Ordering } from '../../../src/spring/boot/auto-configuration/sorter';

type Declared = Record<string, { order?: number; Before?: string[]; After?: string[] }>;

function sort(names: string[], declared: Declared, stable = true) {
  const ordering: Ordering = {
    isAvailable: (name) => name in declared,
    order: (name) => declared[name]?.order ?? 0,
    neighbours: (name, side) => declared[name]?.[side] ?? [],
  };
  return sortAutoConfigurations(names, ordering, stable);
}

describe('sorting auto-configurations', () => {
  it('goes by name, then order, then before and after', () => {
    const { classNames } = sort(['d', 'c', 'b', 'a'], { a: { After: ['c'] }, b: { Before: ['c'] }, d: { order: -1 } });
    assert.deepEqual(classNames, ['d', 'b', 'c', 'a']);
  });

  it('passes order on through a class that is there and not selected', () => {
    assert.deepEqual(sort(['a', 'z'], { a: { After: ['m'] }, m: { After: ['z'] } }).classNames, ['z', 'a']);
    assert.deepEqual(sort(['a', 'z'], { a: { After: ['m'] } }).classNames, ['a', 'z']);
  });

  it('takes predecessors as listed only in older versions', () => {
    const orders = [true, false].map((stable) =>
      sort(['a', 'b', 'c'], { a: { After: ['c', 'b'] } }, stable).classNames.join(''),
    );
    assert.deepEqual(orders, ['bca', 'cba']);
  });

  it('names a cycle', () => {
    assert.deepEqual(sort(['a', 'b'], { a: { After: ['b'] }, b: { After: ['a'] } }).cycle, ['b', 'a']);
  });

  it('sorts a chain of 10,000', () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `c${index}`);
    const declared = Object.fromEntries(names.map((name, index) => [name, { After: [`c${index + 1}`] }]));
    assert.deepEqual(sort(names, declared).classNames, names.toReversed());
  });
});
