import type ts from 'typescript';
import { all, not, some, type Truth } from '../../model/truth';
import { call } from './calls';
import type { Evaluator } from './evaluator';
import { unknownAt } from './expressions';
import { force } from './foreign';
import { settled } from './members';
import { areSame, concatenate, truthOf, valueOfTruth } from './operators';
import {
  Choice,
  choiceOf,
  entryOf,
  Foreign,
  FunctionValue,
  isNullish,
  ListValue,
  optionsOf,
  uncertain,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from './values';

/** What spreading or iterating over a value gives. */
export function elementsOf(ev: Evaluator, target: Value, node: ts.Node): Entry[] {
  const value = force(ev, settled(ev, target));
  if (value instanceof ListValue) {
    ev.spend(value.entries.length);
    return [...value.entries];
  }
  if (value instanceof Choice) return elementsOfChoice(ev, value, node);
  if (isNullish(value) || value === false) return [];
  return [
    { value: value instanceof Unknown || value instanceof Foreign ? value : unknownAt(node), node, certain: false },
  ];
}

/** An element is certain if every one of the lists has it. */
function elementsOfChoice(ev: Evaluator, { options }: Choice, node: ts.Node): Entry[] {
  const lists = options.map((option) => elementsOf(ev, option, node));
  const surely = lists.map((list) => new Set(list.filter(({ certain }) => certain).map(({ value }) => value)));
  const distinct = new Map(lists.flat().map((entry) => [entry.value, entry]));
  const entries = [...distinct.values()].map((entry) => ({
    ...entry,
    certain: surely.every((set) => set.has(entry.value)),
  }));
  // The lists may differ in order, so positions count for nothing after an uncertain element at the front.
  return [...entries.filter(({ certain }) => !certain), ...entries.filter(({ certain }) => certain)];
}

/** Whether a call on something unknown is best understood as a call on a list of unknown things. */
export function isIteration(method: string, args: readonly Entry[]): boolean {
  return ['map', 'flatMap', 'forEach', 'filter'].includes(method) && args[0]?.value instanceof FunctionValue;
}

export function callListMethod(
  ev: Evaluator,
  list: ListValue,
  method: string,
  args: readonly Entry[],
  node: ts.Node,
): Value {
  ev.spend(method === 'push' ? 0 : list.entries.length);
  const derived = derive(ev, list, method, args, node);
  if (derived) return new ListValue(derived, ev.region);
  return mutate(ev, list, method, args, node) ?? ask(ev, list, method, args, node);
}

export function setOf(ev: Evaluator, entries: readonly Entry[]): ListValue {
  const distinct = new Map<Value, Entry>();
  for (const entry of entries) if (!distinct.get(entry.value)?.certain) distinct.set(entry.value, entry);
  return new ListValue([...distinct.values()], ev.region, true);
}

/** The methods that make a new list. */
function derive(
  ev: Evaluator,
  list: ListValue,
  method: string,
  args: readonly Entry[],
  node: ts.Node,
): Entry[] | undefined {
  const { entries } = list;
  switch (method) {
    case 'map':
      return mapped(ev, list, args, node);
    case 'flatMap':
      return flattened(ev, mapped(ev, list, args, node), node);
    case 'concat':
      return [...entries, ...flattened(ev, args, node)];
    case 'flat': {
      const depth = valueAt(args, 0) ?? 1;
      let flat = entries;
      for (let level = 0; level < Math.min(typeof depth === 'number' ? depth : Infinity, 20); level++)
        flat = flattened(ev, flat, node);
      return flat;
    }
    case 'filter':
      return filtered(ev, list, args, node);
    case 'slice': {
      const [start, end] = [valueAt(args, 0) ?? 0, valueAt(args, 1) ?? Infinity];
      if (args.length === 0) return [...entries];
      return list.exact && typeof start === 'number' && typeof end === 'number'
        ? entries.slice(start, end)
        : entries.map(uncertain);
    }
    case 'values':
      return [...entries];
    default:
      return undefined;
  }
}

function mutate(ev: Evaluator, list: ListValue, method: string, args: readonly Entry[], node: ts.Node): Value {
  // What runs in a `try` may be cut short, and what runs later may come after the list has been read.
  const added = list.region === ev.region && !ev.guarded && !ev.isLater ? args : args.map(uncertain);
  if (method === 'push') for (const entry of added) list.entries.push(entry);
  else if (method === 'unshift') list.entries = [...added, ...list.entries];
  else if (method === 'add') list.entries = setOf(ev, [...list.entries, ...added]).entries;
  else if (method === 'reverse' && list.region === ev.region) list.entries.reverse();
  else if (['splice', 'pop', 'shift', 'sort', 'reverse', 'delete', 'clear'].includes(method)) {
    list.entries = [...list.entries, ...args.slice(2)].map(uncertain);
  } else return undefined;
  return ['add', 'sort', 'reverse'].includes(method) ? list : unknownAt(node);
}

function ask(ev: Evaluator, list: ListValue, method: string, args: readonly Entry[], node: ts.Node): Value {
  const holds = (entry: Entry, truth: Truth): Truth => all([entry.certain || 'unknown', truth]);
  const mayStop = (run: () => Entry[]): Entry[] => (list.entries.length > 1 ? ev.uncertainly(run) : run());
  const tests = (): Entry[] => mayStop(() => mapped(ev, list, args, node));
  switch (method) {
    case 'forEach':
      return void mapped(ev, list, args, node);
    case 'some':
      return valueOfTruth(some(tests().map((test) => holds(test, truthOf(ev, test.value)))));
    case 'every':
      return valueOfTruth(not(some(tests().map((test) => holds(test, not(truthOf(ev, test.value)))))));
    case 'includes':
    case 'has':
      return valueOfTruth(some(list.entries.map((entry) => holds(entry, areSame(ev, entry.value, valueAt(args, 0))))));
    case 'find': {
      const matches = mayStop(() => filtered(ev, list, args, node));
      const sure = matches.findIndex(({ certain }) => certain);
      return choiceOf(
        sure < 0
          ? [...matches.map(({ value }) => value), undefined]
          : matches.slice(0, sure + 1).map(({ value }) => value),
      );
    }
    case 'reduce':
      return reduced(ev, list, args, node);
    case 'join': {
      const parts = list.entries.flatMap(({ value }) => [valueAt(args, 0) ?? ',', value ?? '']).slice(1);
      return concatenate(ev, list.exact ? parts : [unknownAt(node)], node);
    }
    default:
      return unknownAt(node);
  }
}

function mapped(ev: Evaluator, list: ListValue, args: readonly Entry[], node: ts.Node): Entry[] {
  const { exact } = list;
  return [...list.entries].map((entry, index) => {
    const passed = [{ ...entry, certain: true }, entryOf(exact ? index : unknownAt(node)), entryOf(list)];
    const run = (): Value => call(ev, valueAt(args, 0), passed, node);
    return { ...entry, value: entry.certain ? run() : ev.uncertainly(run) };
  });
}

/** Each thing that an element may be is tested by itself, so that `filter(Boolean)` leaves no `false` behind. */
function filtered(ev: Evaluator, list: ListValue, args: readonly Entry[], node: ts.Node): Entry[] {
  const spread = list.entries.flatMap((entry) =>
    entry.value instanceof Choice ? entry.value.options.map((value) => uncertain({ ...entry, value })) : [entry],
  );
  const tests = mapped(ev, new ListValue(spread, list.region), args, node);
  return spread.flatMap((entry, index) => {
    const truth = truthOf(ev, tests[index]?.value);
    return truth === false ? [] : [truth === true ? entry : uncertain(entry)];
  });
}

function reduced(ev: Evaluator, list: ListValue, args: readonly Entry[], node: ts.Node): Value {
  const entries = [...args.slice(1, 2), ...list.entries];
  let total = valueAt(entries, 0);
  for (const entry of entries.slice(1)) {
    const passed = [entryOf(total), { ...entry, certain: true }, entryOf(unknownAt(node))];
    const run = (): Value => call(ev, valueAt(args, 0), passed, node);
    total = entry.certain ? run() : choiceOf([total, ev.uncertainly(run)]);
  }
  return total;
}

function flattened(ev: Evaluator, entries: readonly Entry[], node: ts.Node): Entry[] {
  return entries.flatMap((entry) =>
    optionsOf(entry.value).flatMap((value) => {
      const certain = entry.certain && value === entry.value;
      const mayBeList = value instanceof Unknown || force(ev, value) instanceof ListValue;
      const inner = mayBeList ? elementsOf(ev, value, entry.node ?? node) : [{ ...entry, value }];
      return certain ? inner : inner.map(uncertain);
    }),
  );
}
