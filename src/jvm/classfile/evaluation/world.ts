import type { ClassPath } from '../../class-path';
import type { Hierarchy } from '../../types/hierarchy';
import type { Machine } from './machine';
import type { Facade, JavaValue } from './values';

/** All that evaluated code can reach. It has no files, no network, no clock and no threads. */
export interface World {
  readonly classPath: ClassPath;
  readonly hierarchy: Hierarchy;
  /** By method name. They are asked before the class's own code, for static and instance methods alike. */
  standInsOf(className: string): StandIns | undefined;
  /** What `new` makes in place of these classes. Its `<init>` is then called. */
  readonly facades: Readonly<Record<string, () => Facade>>;
  /** Classes whose calls do nothing that matters, such as loggers. */
  readonly inert: RegExp;
  /** Classes whose code is not worth entering: it leads to reflection or to I/O. */
  readonly closed: RegExp;
}

/** The overloads of a method share one entry. An argument that an overload does not have is undefined. */
export type StandIn<Self = JavaValue> = (
  call: { readonly machine: Machine; readonly self: Self; readonly descriptor: string },
  ...args: (JavaValue | undefined)[]
) => JavaValue | undefined;

export type StandIns<Self = JavaValue> = Readonly<Record<string, StandIn<Self>>>;

/** By class name. */
export type StandInTable = Readonly<Record<string, StandIns>>;
