import type ts from 'typescript';
import { all, not, some, type Truth } from '../../model/truth';
import { callLater } from '../evaluator/calls';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { areSame, truthOf, valueOfTruth } from '../evaluator/operators';
import { entryOf, nativeObject, Unknown, valueAt, type Entry, type ObjectValue, type Value } from '../evaluator/values';
import type { Request } from './requests';

/** Whether a binding answers a request. The path holds the request, then its parent's, up to the call of `get`. */
export type Constraint = (path: readonly Request[]) => Truth;

/** The constraint that a method such as `whenNamed` or `whenNoAncestorIs` sets, in version 6 or later. */
export function constraintOf(ev: Evaluator, method: string, args: readonly Entry[], node: ts.Node): Constraint {
  const [first, second] = [force(ev, valueAt(args, 0)), force(ev, valueAt(args, 1))];
  if (method === 'whenDefault' || method === 'whenTargetIsDefault')
    return ([request]) => request?.name === undefined && request?.tags.size === 0;
  const parts = /^when(?:Target)?(No|Any)?(Parent|Ancestor)?(Is|Named|Tagged)?$/.exec(method);
  if (!parts) return () => 'unknown';
  const [, quantifier, relative, test] = parts;
  const holds: Constraint = (path) => {
    const [request] = path;
    if (!request) return false;
    if (test === 'Is') return areSame(ev, request.token, first);
    if (test === 'Named') return areSame(ev, request.name, first);
    if (test === 'Tagged') return hasTag(ev, request, first, second);
    return truthOf(ev, callLater(ev, first, [entryOf(metadataOf(ev, path))], node));
  };
  if (!relative) return holds;
  return (path) => {
    const starts = relative === 'Parent' ? [1] : path.map((_, index) => index + 1);
    const found = some(starts.map((start) => holds(path.slice(start))));
    return quantifier === 'No' ? not(found) : found;
  };
}

function hasTag(ev: Evaluator, { tags }: Request, key: Value, value: Value): Truth {
  return some([...tags].map(([ownKey, ownValue]) => all([areSame(ev, ownKey, key), areSame(ev, ownValue, value)])));
}

/** The `BindingConstraints` that a custom constraint is called with. */
function metadataOf(ev: Evaluator, [request, ...ancestors]: readonly Request[]): ObjectValue | undefined {
  if (!request) return undefined;
  const keyIs = (args: readonly Entry[]): Truth[] =>
    [...request.tags.keys()].map((key) => areSame(ev, key, valueAt(args, 0)));
  const metadata = nativeObject({ getAncestor: () => metadataOf(ev, ancestors) });
  const tags = nativeObject({
    has: (args) => valueOfTruth(some(keyIs(args))),
    get: (args) => (keyIs(args).includes('unknown') ? new Unknown('a tag') : request.tags.get(valueAt(args, 0))),
  });
  for (const [key, value] of Object.entries({ name: request.name, serviceIdentifier: request.token, tags }))
    metadata.properties.set(key, entryOf(value));
  return metadata;
}
