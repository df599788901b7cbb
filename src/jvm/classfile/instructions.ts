import { FormatError, type ByteReader } from './byte-reader';
import { readCode, type ClassFile, type ExceptionHandler, type Member } from './class-file';
import type { MemberReference } from './constant-pool';
import { descriptorName } from './signature';

/** A method's bytecode, reduced to a few kinds of instruction with their constants looked up. It is plain JSON. */
export interface Instructions {
  readonly list: readonly Instruction[];
  /** Positions here and in jumps are indexes into `list`. */
  readonly handlers: readonly ExceptionHandler[];
}

export type Comparison = '==' | '!=' | '<' | '>=' | '>' | '<=';

/** Sizes count stack slots, of which a `long` or a `double` takes two. */
export type Instruction =
  | { readonly op: 'constant'; readonly value: string | number | null; readonly size: number }
  | { readonly op: 'class'; readonly name: string }
  | { readonly op: 'load' | 'store'; readonly slot: number; readonly size: number }
  | { readonly op: 'increment'; readonly slot: number; readonly by: number }
  /** Copies the top `size` slots to below the `under` slots beneath them. */
  | { readonly op: 'dup'; readonly size: number; readonly under: number }
  | { readonly op: 'swap' | 'throw' | 'add' | 'subtract' }
  | { readonly op: 'newArray' | 'arrayLength' }
  | { readonly op: 'arrayLoad' | 'arrayStore'; readonly size: number }
  | { readonly op: 'return'; readonly size: number }
  /** Anything whose result is not followed, such as most arithmetic. */
  | { readonly op: 'other'; readonly pops: number; readonly pushes: number }
  /** With one operand, the other is zero or null. */
  | {
      readonly op: 'if';
      readonly test: Comparison;
      readonly operands: number;
      readonly against: 'number' | 'reference' | 'null';
      readonly target: number;
    }
  | { readonly op: 'goto'; readonly target: number }
  | { readonly op: 'switch'; readonly keys: number[]; readonly targets: number[]; readonly target: number }
  | { readonly op: 'new' | 'instanceOf'; readonly name: string }
  | ({ readonly op: 'get' | 'put'; readonly isStatic: boolean } & MemberReference)
  | ({ readonly op: 'invoke'; readonly mode: 'virtual' | 'special' | 'static' } & MemberReference)
  /** `descriptor` takes the captured values; `method` is the interface's. */
  | { readonly op: 'lambda'; readonly descriptor: string; readonly method: string; readonly target: LambdaTarget }
  /** Joins the arguments, which go where `parts` has null. */
  | { readonly op: 'concat'; readonly descriptor: string; readonly parts: readonly (string | null)[] }
  | { readonly op: 'dynamic'; readonly descriptor: string };

export type LambdaTarget = MemberReference & { readonly isStatic: boolean };

const COMPARISONS: readonly Comparison[] = ['==', '!=', '<', '>=', '>', '<='];

/** For the types in the order in which opcodes list them: int, long, float, double, then those of one slot. */
function sizeOfType(type: number): number {
  return type === 1 || type === 3 ? 2 : 1;
}

/** The slots popped and pushed by the conversions and comparisons, from `i2l` (133) to `dcmpg` (152). */
const CONVERSIONS = '12 11 12 21 21 22 11 12 12 21 22 21 11 11 11 41 21 21 41 41'.split(' ');

/** Undefined for a method without code. Throws {@link FormatError}. */
export function decodeInstructions(file: ClassFile, method: Member): Instructions | undefined {
  const code = readCode(method, file.pool);
  if (!code) return undefined;
  const decoder = new Decoder(file, code.instructions);
  const indexes = new Map<number, number>();
  const list: Instruction[] = [];
  while (code.instructions.position < code.instructions.end) {
    indexes.set(decoder.offset(), list.length);
    list.push(decoder.next());
  }
  indexes.set(decoder.offset(), list.length);
  const indexAt = (offset: number): number => {
    const index = indexes.get(offset);
    if (index === undefined) throw new FormatError(`its method ${method.name} jumps into an instruction`);
    return index;
  };
  return {
    list: list.map((instruction) => withTargets(instruction, indexAt)),
    handlers: code.handlers.map(({ start, end, target, type }) => ({
      start: indexAt(start),
      end: indexAt(end),
      target: indexAt(target),
      ...(type !== undefined && { type }),
    })),
  };
}

/** Where an instruction may jump. */
export function targetsOf(instruction: Instruction): number[] {
  if (instruction.op === 'switch') return [...instruction.targets, instruction.target];
  return instruction.op === 'if' || instruction.op === 'goto' ? [instruction.target] : [];
}

function withTargets(instruction: Instruction, indexAt: (offset: number) => number): Instruction {
  if (instruction.op === 'if' || instruction.op === 'goto')
    return { ...instruction, target: indexAt(instruction.target) };
  if (instruction.op !== 'switch') return instruction;
  return { ...instruction, targets: instruction.targets.map(indexAt), target: indexAt(instruction.target) };
}

function other(pops: number, pushes: number): Instruction {
  return { op: 'other', pops, pushes };
}

/** The opcodes and their ranges are those of chapter 7 of the JVM specification. */
class Decoder {
  private readonly start: number;
  private bootstraps?: { readonly handle: number; readonly args: number[] }[];

  constructor(
    private readonly file: ClassFile,
    private readonly reader: ByteReader,
  ) {
    this.start = reader.position;
  }

  offset(): number {
    return this.reader.position - this.start;
  }

  next(): Instruction {
    const at = this.offset();
    const opcode = this.reader.u1();
    if (opcode <= 20) return this.constant(opcode);
    if (opcode <= 86) return this.variable(opcode);
    if (opcode <= 95) return stackInstruction(opcode);
    if (opcode === 132) return { op: 'increment', slot: this.reader.u1(), by: this.reader.s1() };
    if (opcode <= 152) return arithmetic(opcode);
    if (opcode <= 177 || opcode >= 198) return this.control(opcode, at);
    return opcode <= 186 ? this.member(opcode) : this.object(opcode);
  }

  private constant(opcode: number): Instruction {
    const { reader, file } = this;
    if (opcode === 0) return other(0, 0);
    if (opcode === 1) return { op: 'constant', value: null, size: 1 };
    if (opcode <= 8) return { op: 'constant', value: opcode - 3, size: 1 };
    if (opcode <= 10) return { op: 'constant', value: opcode - 9, size: 2 };
    if (opcode <= 13) return { op: 'constant', value: opcode - 11, size: 1 };
    if (opcode <= 15) return { op: 'constant', value: opcode - 14, size: 2 };
    if (opcode <= 17) return { op: 'constant', value: opcode === 16 ? reader.s1() : reader.s2(), size: 1 };
    const index = opcode === 18 ? reader.u1() : reader.u2();
    const size = opcode === 20 ? 2 : 1;
    if (file.pool.isClass(index)) return { op: 'class', name: this.className(index) };
    const value = file.pool.literal(index);
    return value === undefined ? other(0, size) : { op: 'constant', value, size };
  }

  /** Loads start at 21 and stores at 54, each with an operand, then with a built-in slot, then for arrays. */
  private variable(opcode: number, wide = false): Instruction {
    const op = opcode < 54 ? 'load' : 'store';
    const form = opcode - (op === 'load' ? 21 : 54);
    if (form < 5) return { op, slot: wide ? this.reader.u2() : this.reader.u1(), size: sizeOfType(form) };
    if (form < 25) return { op, slot: (form - 5) % 4, size: sizeOfType((form - 5) >> 2) };
    return { op: op === 'load' ? 'arrayLoad' : 'arrayStore', size: sizeOfType(form - 25) };
  }

  private control(opcode: number, at: number): Instruction {
    const { reader } = this;
    const branch = (test: number, operands: number): Instruction => ({
      op: 'if',
      test: COMPARISONS[test] ?? '==',
      operands,
      against: opcode <= 164 ? 'number' : opcode <= 166 ? 'reference' : 'null',
      target: at + reader.s2(),
    });
    if (opcode <= 158) return branch(opcode - 153, 1);
    if (opcode <= 166) return branch((opcode - 159) % 6, 2);
    if (opcode === 198 || opcode === 199) return branch(opcode - 198, 1);
    if (opcode === 167) return { op: 'goto', target: at + reader.s2() };
    if (opcode === 200) return { op: 'goto', target: at + reader.s4() };
    if (opcode === 170 || opcode === 171) return this.switch(opcode === 170, at);
    if (opcode >= 172 && opcode <= 177) return { op: 'return', size: opcode === 177 ? 0 : sizeOfType(opcode - 172) };
    return this.subroutine(opcode);
  }

  /** Compilers before Java 6 made `finally` a subroutine. Its call is passed over, so it is never reached. */
  private subroutine(opcode: number): Instruction {
    if (opcode > 201) throw new FormatError(`it has the unknown instruction ${opcode}`);
    this.reader.skip(opcode === 169 ? 1 : opcode === 168 ? 2 : 4);
    return other(0, 0);
  }

  private switch(dense: boolean, at: number): Instruction {
    const { reader } = this;
    reader.skip(3 - (at % 4));
    const target = at + reader.s4();
    const low = dense ? reader.s4() : 0;
    const count = dense ? reader.s4() - low + 1 : reader.s4();
    const keys: number[] = [];
    const targets = reader.table(() => {
      keys.push(dense ? low + keys.length : reader.s4());
      return at + reader.s4();
    }, count);
    return { op: 'switch', keys, targets, target };
  }

  private member(opcode: number): Instruction {
    const index = this.reader.u2();
    if (opcode >= 185) this.reader.skip(2);
    if (opcode === 186) return this.dynamic(index);
    const member = this.file.pool.member(index);
    if (opcode <= 181) return { op: opcode % 2 ? 'put' : 'get', isStatic: opcode <= 179, ...member };
    return { op: 'invoke', mode: opcode === 183 ? 'special' : opcode === 184 ? 'static' : 'virtual', ...member };
  }

  private dynamic(index: number): Instruction {
    const { pool, attributes } = this.file;
    const { bootstrap, name, descriptor } = pool.callSite(index);
    if (!this.bootstraps) {
      const table = attributes.get('BootstrapMethods');
      this.bootstraps = table?.table(() => ({ handle: table.u2(), args: table.table(() => table.u2()) })) ?? [];
    }
    const { handle = 0, args = [] } = this.bootstraps[bootstrap] ?? {};
    const factory = pool.methodHandle(handle);
    if (factory.owner === 'java.lang.invoke.LambdaMetafactory') {
      return { op: 'lambda', descriptor, method: name, target: pool.methodHandle(args[1] ?? 0) };
    }
    if (factory.name !== 'makeConcatWithConstants') return { op: 'dynamic', descriptor };
    const [recipe = '', ...constants] = args.map((arg) => String(pool.literal(arg)));
    return { op: 'concat', descriptor, parts: recipeParts(recipe, constants) };
  }

  private object(opcode: number): Instruction {
    const { reader } = this;
    switch (opcode) {
      case 187:
        return { op: 'new', name: this.className(reader.u2()) };
      case 188:
      case 189:
        reader.skip(opcode - 187);
        return { op: 'newArray' };
      case 190:
        return { op: 'arrayLength' };
      case 191:
        return { op: 'throw' };
      case 192:
        reader.skip(2);
        return other(0, 0);
      case 193:
        return { op: 'instanceOf', name: this.className(reader.u2()) };
      case 196:
        return this.wide(reader.u1());
      case 197:
        reader.skip(2);
        return other(reader.u1(), 1);
      default:
        return other(1, 0);
    }
  }

  private wide(opcode: number): Instruction {
    if (opcode === 132) return { op: 'increment', slot: this.reader.u2(), by: this.reader.s2() };
    if (opcode >= 21 && opcode <= 58) return this.variable(opcode, true);
    this.reader.skip(2);
    return other(0, 0);
  }

  private className(index: number): string {
    const name = this.file.pool.className(index);
    return name.startsWith('[') ? descriptorName(name.replaceAll('.', '/')) : name;
  }
}

function stackInstruction(opcode: number): Instruction {
  if (opcode <= 88) return other(opcode - 86, 0);
  return opcode === 95 ? { op: 'swap' } : { op: 'dup', size: opcode < 92 ? 1 : 2, under: (opcode - 89) % 3 };
}

function arithmetic(opcode: number): Instruction {
  if (opcode === 96 || opcode === 100) return { op: opcode === 96 ? 'add' : 'subtract' };
  const conversion = CONVERSIONS[opcode - 133];
  if (conversion) return other(Number(conversion[0]), Number(conversion[1]));
  const size = opcode % 2 ? 2 : 1;
  const isNegation = opcode >= 116 && opcode <= 119;
  const isShift = opcode >= 120 && opcode <= 125;
  return other(isNegation ? size : isShift ? size + 1 : size * 2, size);
}

/** `StringConcatFactory` marks an argument with U+0001 and a further constant with U+0002. */
function recipeParts(recipe: string, constants: string[]): (string | null)[] {
  const withConstants = (text: string): string => text.replaceAll('\u0002', () => constants.shift() ?? '');
  return recipe
    .split('\u0001')
    .flatMap((text, index) => (index === 0 ? [withConstants(text)] : [null, withConstants(text)]));
}
