import type ts from 'typescript';
import { callOpaque } from './calls';
import { lineageOf } from './classes';
import type { Evaluator } from './evaluator';
import { unknownAt } from './expressions';
import { force, memberOfForeign, packageOf } from './foreign';
import { callListMethod, elementsOf, setOf } from './lists';
import { copyProperties, getMember, keyOf, propertiesOf, setMember } from './members';
import { concatenate, truthOf, UNDECIDED, valueOfTruth } from './operators';
import type { SourceModule } from './scope';
import {
  Choice,
  ClassValue,
  entryOf,
  Foreign,
  Holder,
  isPrimitive,
  ListValue,
  Namespace,
  NativeFunction,
  ObjectValue,
  SymbolValue,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from './values';

/** The package that global classes and namespaces, such as `Window` and `Object`, are taken to come from. */
export const GLOBAL = 'globalThis';

/** The annotation of a class whose wiring metadata was written by hand. */
export const RAW_METADATA = 'Reflect.defineMetadata';

/** The keys under which containers keep a class's wiring. */
const WIRING_METADATA = /^(design:|self:|optional:|imports$|providers$|exports$|controllers$|__module:|@?inversify)/;

const CHANGES_LIST = /^(Array\.prototype\.(push|unshift|splice)\.|Reflect\.set$)/;

const MODULE_LIST = /^(imports|providers|exports|controllers)$/;

/** A name that the file neither declares nor imports. */
export function globalValue(ev: Evaluator, module: SourceModule, name: string, node: ts.Node): Value {
  if (name === 'undefined') return undefined;
  if (name === 'Infinity') return Infinity;
  if (name === 'exports' && module.origin === 'library') return new Namespace(module);
  // Two functions that only models have: for a random token, and for `instanceof` a class that is never read.
  if (name === 'serial' && module.origin === 'model') return new NativeFunction(() => ev.nextSerial());
  if (name === 'extendsOneOf' && module.origin === 'model') return new NativeFunction((args) => extendsOneOf(ev, args));
  if (name === 'process') {
    const process = new ObjectValue(Symbol());
    process.properties.set('env', entryOf(new Unknown('an environment variable', '')));
    process.open = new Unknown('`process`');
    return process;
  }
  return /^[A-Z][a-z]/.test(name) ? globalClass(ev, name, node) : new Unknown(`\`${name}\``);
}

export function globalClass(ev: Evaluator, name: string, node: ts.Node): Value {
  return memberOfForeign(ev, packageOf(ev, GLOBAL, node), name);
}

export function callGlobal(ev: Evaluator, { name, node }: Foreign, args: readonly Entry[]): Value {
  const first = valueAt(args, 0);
  const list = (entries: Entry[]): ListValue => new ListValue(entries, ev.region);
  switch (name) {
    case 'Symbol':
    case 'Symbol.for':
      return symbolOf(ev, force(ev, first), name === 'Symbol.for', node);
    case 'String':
      return concatenate(ev, [first], node);
    case 'Boolean':
      return valueOfTruth(truthOf(ev, first));
    case 'Set':
      return setOf(ev, elementsOf(ev, first, node));
    case 'Promise.resolve':
    case 'Promise.all':
    case 'Object.freeze':
    case 'Object.seal':
      return first;
    case 'Array.isArray': {
      const value = force(ev, first);
      if (value instanceof Unknown || value instanceof Choice || value instanceof Foreign) return UNDECIDED;
      return value instanceof ListValue && !value.isSet;
    }
    case 'Array.from': {
      const copy = list(elementsOf(ev, first, node));
      return args.length > 1 ? callListMethod(ev, copy, 'map', args.slice(1), node) : copy;
    }
    case 'Object.keys':
      return list(propertiesOf(ev, first).map(({ key }) => key));
    case 'Object.values':
      return list(first instanceof ListValue ? [...first.entries] : propertiesOf(ev, first).map(({ value }) => value));
    case 'Object.entries':
      return list(
        propertiesOf(ev, first).map(({ key, value }) => ({
          ...value,
          value: list([entryOf(key.value), entryOf(value.value, value.node)]),
        })),
      );
    case 'Object.assign':
      if (!(first instanceof Holder)) return unknownAt(node);
      for (const source of args.slice(1)) copyProperties(ev, source.value, first);
      return first;
    case 'Object.defineProperty':
      setMember(
        ev,
        first,
        keyOf(ev, valueAt(args, 1)),
        entryOf(getMember(ev, valueAt(args, 2), 'value', node) ?? unknownAt(node)),
      );
      return first;
    case RAW_METADATA: {
      const target = valueAt(args, 2);
      if (target instanceof ClassValue && typeof first === 'string' && WIRING_METADATA.test(first))
        target.annotations.push({ name, args, node });
      return undefined;
    }
    case 'Reflect.getMetadata':
    case 'Reflect.getOwnMetadata': {
      // What it returns is the module's own list, which the caller may add to.
      const target = valueAt(args, 1);
      if (target instanceof ClassValue && typeof first === 'string' && MODULE_LIST.test(first) && ev.sources.owns(node))
        target.annotations.push({ name: RAW_METADATA, args, node });
      return unknownAt(node);
    }
    default:
      if (first instanceof ListValue && CHANGES_LIST.test(name))
        setMember(ev, first, undefined, entryOf(unknownAt(node)));
      callOpaque(ev, args, node);
      return unknownAt(node);
  }
}

function extendsOneOf(ev: Evaluator, [first, ...bases]: readonly Entry[]): boolean {
  const beyond = first?.value instanceof ClassValue ? lineageOf(ev, first.value).beyond : undefined;
  return bases.some(({ value }) => value === beyond);
}

function symbolOf(ev: Evaluator, description: Value, isShared: boolean, node: ts.Node): Value {
  if (!isShared)
    return new SymbolValue(isPrimitive(description) ? String(description ?? '') : '…', ev.sources.owns(node), node);
  if (!isPrimitive(description)) return unknownAt(node);
  const key = String(description);
  const symbol = ev.sharedSymbols.get(key) ?? new SymbolValue(key, false, node);
  ev.sharedSymbols.set(key, symbol);
  return symbol;
}
