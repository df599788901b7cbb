/**
 * A stand-in for InversifyJS's classes and helpers, read by the evaluator like any other module. `makeContainer` is
 * answered by the reader, so that a subclass of `Container` works too.
 */
export const INVERSIFY_MODELS = {
  inversify: `
import { makeContainer } from 'inversify';

export class Container {
  constructor(options) { Object.assign(this, makeContainer(this, options)); }
}

export class ContainerModule {
  constructor(public registry) {}
}
export const AsyncContainerModule = ContainerModule;

export class LazyServiceIdentifier {
  constructor(public unwrap) {}
}
export const LazyServiceIdentifer = LazyServiceIdentifier;

export function decorate(decorators, target, place) {
  for (const decorator of [decorators].flat()) {
    if (typeof place === 'string') decorator(target.prototype ?? target, place);
    else decorator(target, undefined, place);
  }
}
`,
};
