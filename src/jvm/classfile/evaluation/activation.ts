import type { JavaType } from '../../class-summary';
import type { Comparison, Instruction, Instructions } from '../instructions';
import { isPrimitive, methodType, slotCount } from '../signature';
import { textOf } from './jdk-objects';
import type { Machine } from './machine';
import { Abandoned, arrayOf, Instance, Lambda, Sequence, Thrown, UNKNOWN, type JavaValue } from './values';

const MAX_ARRAY_LENGTH = 10_000;

type Op<Name> = Instruction & { readonly op: Name };

/** One call of a method that has bytecode. */
export class Activation {
  private stack: JavaValue[] = [];
  private position = 0;

  constructor(
    private readonly machine: Machine,
    private readonly code: Instructions,
    private readonly locals: JavaValue[],
  ) {}

  run(): JavaValue {
    const { machine, code } = this;
    for (;;) {
      machine.path.step();
      const at = this.position++;
      const instruction = code.list[at];
      if (!instruction) throw new Abandoned('its code has no end');
      if (instruction.op === 'return') return this.pop(instruction.size);
      const handlers = code.handlers.length
        ? code.handlers.filter(({ start, end }) => start <= at && at < end)
        : code.handlers;
      if (handlers.length === 0) this.execute(instruction);
      else this.attempt(instruction, handlers);
    }
  }

  private attempt(instruction: Instruction, handlers: Instructions['handlers']): void {
    const { machine } = this;
    const catches = handlers.some(({ type }) => type !== undefined) ? 1 : 0;
    machine.catching += catches;
    try {
      this.execute(instruction);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      const { className } = error;
      const handler = handlers.find(
        ({ type }) => !type || (className ? machine.isSubclass(className, type) : machine.choose()),
      );
      if (!handler) throw error;
      this.stack = [className ? Object.assign(new Instance(className), { opaque: true }) : UNKNOWN];
      this.position = handler.target;
    } finally {
      machine.catching -= catches;
    }
  }

  private execute(instruction: Instruction): void {
    const { machine, stack, locals } = this;
    switch (instruction.op) {
      case 'constant':
        return this.push(instruction.value, instruction.size);
      case 'class':
        return this.push(machine.classValue(instruction.name));
      case 'load':
        return this.push(locals[instruction.slot] ?? null, instruction.size);
      case 'store':
        locals[instruction.slot] = this.pop(instruction.size);
        return;
      case 'increment':
        locals[instruction.slot] = sum(locals[instruction.slot], instruction.by, 1);
        return;
      case 'add':
      case 'subtract': {
        const right = this.pop();
        return this.push(sum(this.pop(), right, instruction.op === 'add' ? 1 : -1));
      }
      case 'dup':
        if (instruction.size === 1 && instruction.under === 0) stack.push(stack.at(-1) ?? null);
        else stack.splice(-instruction.size - instruction.under, 0, ...stack.slice(-instruction.size));
        return;
      case 'swap':
        stack.push(this.pop(), this.pop());
        return;
      case 'other':
        this.pop(instruction.pops);
        return this.push(UNKNOWN, instruction.pushes);
      case 'if':
      case 'goto':
      case 'switch':
        return this.branch(instruction);
      case 'newArray':
      case 'arrayLength':
      case 'arrayLoad':
      case 'arrayStore':
        return this.array(instruction);
      case 'new':
        return this.push(machine.allocate(instruction.name));
      case 'instanceOf':
        return this.push(machine.isInstance(this.pop(), instruction.name));
      case 'throw': {
        const exception = this.pop();
        throw new Thrown(exception instanceof Instance ? exception.type : undefined);
      }
      case 'get':
      case 'put':
        return this.field(instruction);
      case 'return':
        return;
      default:
        return this.call(instruction);
    }
  }

  private branch(instruction: Op<'if' | 'goto' | 'switch'>): void {
    if (instruction.op === 'switch') {
      const key = this.pop();
      const index = instruction.keys.findIndex((each) =>
        key === UNKNOWN ? this.machine.choose() : each === Number(key),
      );
      this.position = instruction.targets[index] ?? instruction.target;
    } else if (instruction.op === 'goto' || this.holds(instruction)) this.position = instruction.target;
  }

  private holds({ test, operands, against }: Op<'if'>): boolean {
    const right = operands === 2 ? this.pop() : against === 'null' ? null : 0;
    const left = this.pop();
    if (left === UNKNOWN || right === UNKNOWN) return this.machine.choose();
    return against === 'number' ? compare(test, Number(left), Number(right)) : (left === right) === (test === '==');
  }

  private array(instruction: Op<'newArray' | 'arrayLength' | 'arrayLoad' | 'arrayStore'>): void {
    if (instruction.op === 'newArray') {
      const length = this.pop();
      const isKnown = typeof length === 'number' && length >= 0 && length <= MAX_ARRAY_LENGTH;
      if (isKnown) this.machine.path.step(length);
      return this.push(isKnown ? arrayOf(new Array<JavaValue>(length).fill(null)) : UNKNOWN);
    }
    const size = 'size' in instruction ? instruction.size : 1;
    const value = instruction.op === 'arrayStore' ? this.pop(size) : null;
    const index = instruction.op === 'arrayLength' ? 0 : this.pop();
    const array = this.pop();
    const items = array instanceof Sequence && !array.opaque ? array.items : undefined;
    if (instruction.op === 'arrayLength') return this.push(items?.length ?? UNKNOWN);
    if (!items || typeof index !== 'number') {
      if (instruction.op === 'arrayLoad') this.push(UNKNOWN, size);
      else this.machine.escape([array, value]);
    } else if (!(index in items)) throw new Thrown('java.lang.ArrayIndexOutOfBoundsException');
    else if (instruction.op === 'arrayStore') items[index] = value;
    else this.push(items[index] ?? null, size);
  }

  private field({ op, isStatic, owner, name, descriptor }: Op<'get' | 'put'>): void {
    const size = descriptor === 'J' || descriptor === 'D' ? 2 : 1;
    const value = op === 'put' ? this.pop(size) : null;
    const holder = isStatic ? this.machine.staticsWith(owner, name) : this.pop();
    if (holder === null) throw new Thrown('java.lang.NullPointerException');
    if (op === 'put') {
      if (holder instanceof Instance) holder.fields.set(name, value);
      else this.machine.escape([value]);
      return;
    }
    const known = holder instanceof Instance ? holder.fields.get(name) : UNKNOWN;
    const initial = holder instanceof Instance && holder.opaque ? UNKNOWN : descriptor.length === 1 ? 0 : null;
    this.push(known === undefined ? initial : known, size);
  }

  private call(instruction: Op<'invoke' | 'lambda' | 'concat' | 'dynamic'>): void {
    const { parameters, returnType } = methodType(instruction.descriptor);
    const args: JavaValue[] = [];
    for (let index = parameters.length - 1, type; (type = parameters[index]); index--)
      args.push(typed(this.pop(slotCount(type)), type));
    args.reverse();
    const result =
      instruction.op === 'invoke'
        ? this.machine.invoke(instruction, instruction.mode === 'static' ? null : this.pop(), args)
        : instruction.op === 'lambda'
          ? this.lambda(instruction, returnType, args)
          : instruction.op === 'concat'
            ? this.concat(instruction.parts, parameters, args)
            : UNKNOWN;
    this.push(result, slotCount(returnType));
  }

  private lambda({ method, target }: Op<'lambda'>, type: JavaType, captured: JavaValue[]): Lambda {
    const { machine } = this;
    const lambda = new Lambda(type.kind === 'class' ? type.name : '', method, (...given) => {
      const args = [...captured, ...given];
      if (target.name === '<init>') return machine.construct(target.owner, target.descriptor, args);
      const mode = target.isStatic ? 'static' : target.name.startsWith('lambda$') ? 'special' : 'virtual';
      const result = machine.invoke({ ...target, mode }, target.isStatic ? null : (args.shift() ?? null), args);
      return typed(result, methodType(target.descriptor).returnType);
    });
    captured.forEach((value, index) => lambda.fields.set(String(index), value));
    return lambda;
  }

  private concat(parts: readonly (string | null)[], types: readonly JavaType[], args: JavaValue[]): JavaValue {
    const texts = args.map((arg, index) => textOf(this.machine, arg, types[index]));
    return texts.includes(undefined) ? UNKNOWN : this.machine.text(parts.map((part) => part ?? texts.shift()).join(''));
  }

  private push(value: JavaValue, size = 1): void {
    for (let i = 0; i < size; i++) this.stack.push(value);
  }

  private pop(size = 1): JavaValue {
    let value: JavaValue | undefined;
    for (let i = 0; i < size; i++) value = this.stack.pop();
    return value ?? null;
  }
}

function typed(value: JavaValue, type: JavaType): JavaValue {
  return typeof value === 'number' && isPrimitive(type, 'boolean') ? value !== 0 : value;
}

function sum(left: JavaValue | undefined, right: JavaValue, sign: number): JavaValue {
  return typeof left === 'number' && typeof right === 'number' ? (left + sign * right) | 0 : UNKNOWN;
}

function compare(test: Comparison, left: number, right: number): boolean {
  switch (test) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '>=':
      return left >= right;
    case '>':
      return left > right;
    case '<=':
      return left <= right;
  }
}
