import { Modifier, type Field, type JavaType, type Method } from '../../class-summary';
import type { MethodSyntax } from '../syntax/syntax';

/** The parts of a class to which Lombok and the compiler add. */
export interface Members {
  readonly modifiers: number;
  readonly fields: readonly Field[];
  readonly methods: readonly LinkedMethod[];
  readonly constructors: readonly LinkedMethod[];
}

/** A method with what makes its body. */
export interface LinkedMethod {
  readonly method: Method;
  /** Absent for one that is generated. */
  readonly syntax?: MethodSyntax;
  /** Generated code stores the parameters in these fields. */
  readonly assigns?: readonly string[];
  /** Generated code returns this field. */
  readonly returns?: string;
}

export const VOID: JavaType = { kind: 'primitive', name: 'void' };
export const ACCESS = Modifier.public | Modifier.protected | Modifier.private;
