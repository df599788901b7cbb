import { Modifier, type Field, type JavaType, type Method } from '../../class-summary';
import type { MethodSyntax } from '../syntax/syntax';

/** All of a class's members but its written methods. */
export interface Members {
  readonly fields: readonly Field[];
  readonly constructors: readonly LinkedMethod[];
  /** The methods that Lombok and the compiler add. */
  readonly generated: readonly LinkedMethod[];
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
