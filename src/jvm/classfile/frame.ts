import type { Value } from '../body';
import type { JavaType } from '../class-summary';
import type { Instruction } from './instructions';
import { isPrimitive, slotCount } from './signature';

/** One stack entry or local variable. Copies share it, so they all see an object made or an array filled. */
export interface Slot {
  value: Value;
  /** Between `new` and the call of its constructor. */
  uninitialised?: boolean;
  /** Of an array that is being filled. */
  items?: Value[];
  /** Of a `StringBuilder`, which is how Java 8 joins strings: what it holds, or null when that is not known. */
  text?: string | null;
}

export const UNKNOWN: Value = { kind: 'unknown' };

const MAX_OPTIONS = 16;

/** The stack and the local variables at one instruction. */
export class Frame {
  constructor(
    readonly locals: (Slot | undefined)[] = [],
    readonly stack: Slot[] = [],
  ) {}

  push(slot: Slot, size = 1): void {
    for (let i = 0; i < size; i++) this.stack.push(slot);
  }

  pop(size = 1): Slot {
    return (size > 0 ? this.stack.splice(-size)[0] : undefined) ?? { value: UNKNOWN };
  }

  popArguments(types: readonly JavaType[]): Value[] {
    return types
      .toReversed()
      .map((type) => asType(this.pop(slotCount(type)).value, type))
      .reverse();
  }

  /** Carries out an instruction that only moves values, or whose result is not followed. */
  apply(instruction: Instruction): void {
    switch (instruction.op) {
      case 'load':
        return this.push(this.locals[instruction.slot] ?? { value: UNKNOWN }, instruction.size);
      case 'store':
        this.locals[instruction.slot] = this.pop(instruction.size);
        return;
      case 'increment':
        this.locals[instruction.slot] = { value: UNKNOWN };
        return;
      case 'dup':
        this.stack.splice(-instruction.size - instruction.under, 0, ...this.stack.slice(-instruction.size));
        return;
      case 'swap':
        this.stack.push(this.pop(), this.pop());
        return;
      default: {
        const [pops, pushes] = stackEffect(instruction);
        this.pop(pops);
        this.push({ value: UNKNOWN }, pushes);
      }
    }
  }

  copy(): Frame {
    return new Frame([...this.locals], [...this.stack]);
  }

  /** The frame where two paths meet. */
  merge(other: Frame | undefined): Frame {
    if (!other) return this;
    const locals = this.locals.map((slot, index) => slot && mergeSlots(slot, other.locals[index]));
    const stack = this.stack.map((slot, index) => mergeSlots(slot, other.stack[index]));
    return new Frame(locals, stack);
  }
}

/** Gives back the booleans and characters that bytecode holds as integers. */
export function asType(value: Value, type: JavaType): Value {
  if (value.kind === 'choice') return { kind: 'choice', options: value.options.map((option) => asType(option, type)) };
  if (value.kind !== 'literal' || typeof value.value !== 'number') return value;
  if (isPrimitive(type, 'boolean')) return { kind: 'literal', value: value.value !== 0 };
  return isPrimitive(type, 'char') ? { kind: 'literal', value: String.fromCharCode(value.value) } : value;
}

function stackEffect(instruction: Instruction): [pops: number, pushes: number] {
  switch (instruction.op) {
    case 'other':
      return [instruction.pops, instruction.pushes];
    case 'if':
      return [instruction.operands, 0];
    case 'switch':
    case 'throw':
      return [1, 0];
    case 'arrayLength':
    case 'instanceOf':
      return [1, 1];
    case 'add':
    case 'subtract':
      return [2, 1];
    case 'arrayLoad':
      return [2, instruction.size];
    default:
      return [0, 0];
  }
}

function mergeSlots(first: Slot, second: Slot | undefined): Slot {
  if (!second || first === second) return first;
  const options = [...new Set([...optionsOf(first.value), ...optionsOf(second.value)])];
  if (options.length === 1) return first;
  return { value: options.length > MAX_OPTIONS ? UNKNOWN : { kind: 'choice', options } };
}

function optionsOf(value: Value): readonly Value[] {
  return value.kind === 'choice' ? value.options : [value];
}
