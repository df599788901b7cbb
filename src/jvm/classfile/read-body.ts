import type { Body, Step, Value } from '../body';
import { classType } from '../class-summary';
import { FormatError } from './byte-reader';
import { Flag, hiddenParameterCount, nestedClass, type ClassFile, type Member } from './class-file';
import { conditionalInstructions, loopHeads } from './control-flow';
import { asType, Frame, UNKNOWN, type Slot } from './frame';
import { decodeInstructions, targetsOf, type Instruction, type Instructions, type LambdaTarget } from './instructions';
import { parseMethodSignature, parseType, slotCount } from './signature';
import { classSignature, declaredMethods } from './summarise';

/** Lambdas and anonymous classes within each other. */
const MAX_NESTING = 20;
/** Instructions read and slots copied for one body, its lambdas included. */
const MAX_WORK = 2_000_000;
const MAX_ARRAY_LENGTH = 1000;

const STRING_BUILDER = 'java.lang.StringBuilder';
const BOXES = /^java\.lang\.(Boolean|Byte|Character|Short|Integer|Long|Float|Double)$/;

/** What is shared by a method and the lambdas and anonymous classes in it. */
interface Reading {
  readonly steps: Step[];
  readonly load: (name: string) => ClassFile | undefined;
  work: number;
}

interface Scope {
  readonly file: ClassFile;
  readonly self: Value;
  readonly nesting: number;
  readonly conditional: boolean;
  /** In an anonymous class, the values that it captured, by field. */
  readonly captured?: ReadonlyMap<string, Value>;
}

type Invocation = Extract<Instruction, { op: 'invoke' }>;

/**
 * Follows a method's bytecode once from top to bottom, joining what is known where paths meet.
 * `load` gives the anonymous classes that it makes. Throws {@link FormatError}.
 */
export function readBody(file: ClassFile, method: Member, load: Reading['load']): Body | undefined {
  if (!method.attributes.get('Code')) return undefined;
  const hidden = method.name === '<init>' ? hiddenParameterCount(file, file.name) : 0;
  const args = parseMethodSignature(method.descriptor).parameters.map((_, index): Value =>
    index < hidden ? UNKNOWN : { kind: 'parameter', index: index - hidden },
  );
  const reading: Reading = { steps: [], load, work: 0 };
  const scope: Scope = { file, self: { kind: 'this' }, nesting: 0, conditional: false };
  return { steps: reading.steps, returns: new MethodReader(reading, scope, method).read(args) };
}

class MethodReader {
  private readonly returns: Value[] = [];
  private frame = new Frame();
  private conditional = false;

  constructor(
    private readonly reading: Reading,
    private readonly scope: Scope,
    private readonly method: Member,
  ) {}

  /** Adds the method's steps to the reading, and gives what it returns. */
  read(args: readonly Value[]): Value[] {
    const code = this.scope.nesting > MAX_NESTING ? undefined : decodeInstructions(this.scope.file, this.method);
    if (!code) return [UNKNOWN];
    const { locals } = this.frame;
    if (!(this.method.flags & Flag.static)) locals.push({ value: this.scope.self });
    parseMethodSignature(this.method.descriptor).parameters.forEach((type, index) => {
      locals.push({ value: args[index] ?? UNKNOWN });
      if (slotCount(type) === 2) locals.push(undefined);
    });
    this.follow(code);
    return this.returns;
  }

  private follow(code: Instructions): void {
    const conditional = conditionalInstructions(code);
    const heads = loopHeads(code);
    const arriving = new Map<number, Frame>();
    const jump = (target: number, frame: Frame): void => {
      this.spend(frame.locals.length + frame.stack.length);
      arriving.set(target, arriving.get(target)?.merge(frame) ?? frame.copy());
    };
    let reached = true;
    code.list.forEach((instruction, index) => {
      this.spend(1 + code.handlers.length);
      const joined = arriving.get(index);
      if (joined) this.frame = reached ? joined.merge(this.frame) : joined;
      if (!reached && !joined && !heads.has(index)) return;
      // The handler of a `finally` repeats the steps of the normal path, so only those of a `catch` are entered.
      for (const { start, target, type } of code.handlers) {
        if (start === index && type !== undefined) jump(target, new Frame(this.frame.locals, [{ value: UNKNOWN }]));
      }
      this.conditional = this.scope.conditional || conditional[index] === true;
      this.execute(instruction);
      for (const target of targetsOf(instruction)) if (target > index) jump(target, this.frame);
      reached = !['goto', 'switch', 'return', 'throw'].includes(instruction.op);
    });
  }

  private spend(work: number): void {
    this.reading.work += work;
    if (this.reading.work > MAX_WORK)
      throw new FormatError(`its method ${this.method.name} is too intricate to follow`);
  }

  private execute(instruction: Instruction): void {
    const { frame } = this;
    switch (instruction.op) {
      case 'constant':
        return frame.push({ value: { kind: 'literal', value: instruction.value } }, instruction.size);
      case 'class':
        return frame.push({ value: { kind: 'class', name: instruction.name } });
      case 'new':
        return frame.push({ value: UNKNOWN, uninitialised: true });
      case 'newArray':
        return frame.push(this.newArray(frame.pop().value));
      case 'arrayStore':
        return storeItem(frame.pop(instruction.size).value, frame.pop().value, frame.pop());
      case 'get':
        return frame.push({ value: this.field(instruction) }, slotCount(parseType(instruction.descriptor)));
      case 'put':
        return this.assign(instruction);
      case 'invoke':
        return this.invoke(instruction);
      case 'lambda':
      case 'concat':
      case 'dynamic':
        return this.invokeDynamic(instruction);
      case 'return':
        if (instruction.size === 0) return;
        this.returns.push(
          asType(frame.pop(instruction.size).value, parseMethodSignature(this.method.descriptor).returnType),
        );
        return;
      default:
        return frame.apply(instruction);
    }
  }

  private newArray(length: Value): Slot {
    if (length.kind !== 'literal' || typeof length.value !== 'number') return { value: UNKNOWN };
    if (length.value > MAX_ARRAY_LENGTH) return { value: UNKNOWN };
    const items = Array.from({ length: length.value }, () => UNKNOWN);
    this.spend(items.length);
    return { value: { kind: 'array', items }, items };
  }

  private field({ isStatic, owner, name }: Extract<Instruction, { op: 'get' | 'put' }>): Value {
    if (isStatic) return { kind: 'field', name, owner };
    const receiver = this.frame.pop().value;
    if (receiver.kind === 'this') return { kind: 'field', name };
    return (owner === this.scope.file.name ? this.scope.captured?.get(name) : undefined) ?? UNKNOWN;
  }

  private assign({ isStatic, owner, name, descriptor }: Extract<Instruction, { op: 'get' | 'put' }>): void {
    const [value = UNKNOWN] = this.frame.popArguments([parseType(descriptor)]);
    const isOwn = isStatic ? owner === this.scope.file.name : this.frame.pop().value.kind === 'this';
    if (isOwn) this.add({ kind: 'assign', field: name, value });
  }

  private invoke(call: Invocation): void {
    const { parameters, returnType } = parseMethodSignature(call.descriptor);
    const args = this.frame.popArguments(parameters);
    const receiver = call.mode === 'static' ? undefined : this.frame.pop();
    if (receiver?.uninitialised) {
      receiver.uninitialised = false;
      if (call.owner === STRING_BUILDER) receiver.text = args.length === 0 ? '' : null;
      else receiver.value = this.create(call, args);
      return;
    }
    const result = compilerIdiom(call, receiver, args) ?? { value: this.call(call, receiver?.value, args) };
    this.frame.push(result, slotCount(returnType));
  }

  private call({ name, owner, mode }: Invocation, receiver: Value | undefined, args: Value[]): Value {
    const isSuper = mode === 'special' && owner !== this.scope.file.name;
    const declared = name === '<init>' ? args.slice(hiddenParameterCount(this.scope.file, owner)) : args;
    return this.add({
      kind: 'call',
      name,
      owner,
      ...(receiver && { receiver }),
      ...(isSuper && { isSuper }),
      args: declared,
    });
  }

  private create({ owner, descriptor }: Invocation, args: Value[]): Value {
    const anonymous = nestedClass(this.scope.file, owner)?.anonymous ? this.reading.load(owner) : undefined;
    if (anonymous) return this.createAnonymous(anonymous, descriptor, args);
    return this.add({
      kind: 'new',
      type: classType(owner),
      args: args.slice(hiddenParameterCount(this.scope.file, owner)),
    });
  }

  /** Its constructor tells which arguments are captured values and which are its superclass's. */
  private createAnonymous(file: ClassFile, descriptor: string, args: Value[]): Value {
    const [superclass = classType('java.lang.Object'), implemented] = classSignature(file).supertypes;
    const constructor = file.methods.find((method) => method.name === '<init>' && method.descriptor === descriptor);
    const aside: Reading = { ...this.reading, steps: [] };
    if (constructor) new MethodReader(aside, this.inner({ file, self: { kind: 'this' } }), constructor).read(args);
    this.reading.work = aside.work;
    const captured = new Map<string, Value>();
    let superArgs: readonly Value[] = [];
    for (const step of aside.steps) {
      if (step.kind === 'assign' && step.field.includes('$')) captured.set(step.field, step.value);
      if (step.kind === 'call' && step.name === '<init>') superArgs = step.args;
    }
    const result = this.add({ kind: 'new', type: implemented ?? superclass, anonymous: true, args: superArgs });
    const scope = this.inner({ file, self: result, captured });
    for (const method of declaredMethods(file)) new MethodReader(this.reading, scope, method).read([]);
    return result;
  }

  private invokeDynamic(site: Extract<Instruction, { op: 'lambda' | 'concat' | 'dynamic' }>): void {
    const { parameters, returnType } = parseMethodSignature(site.descriptor);
    const args = this.frame.popArguments(parameters);
    const value =
      site.op === 'lambda' ? this.lambda(site.target, args) : site.op === 'concat' ? concat(site.parts, args) : UNKNOWN;
    this.frame.push({ value }, slotCount(returnType));
  }

  private lambda(target: LambdaTarget, captured: Value[]): Value {
    const { file } = this.scope;
    const from = this.reading.steps.length;
    const body = file.methods.find(
      ({ name, descriptor, flags }) =>
        target.owner === file.name &&
        name === target.name &&
        descriptor === target.descriptor &&
        flags & Flag.synthetic,
    );
    const returns = body
      ? new MethodReader(this.reading, this.inner({}), body).read(captured.slice(target.isStatic ? 0 : 1))
      : [this.methodReference(target, captured)];
    return { kind: 'lambda', from, to: this.reading.steps.length, returns };
  }

  private methodReference({ owner, name, descriptor, isStatic }: LambdaTarget, [receiver = UNKNOWN]: Value[]): Value {
    const args = parseMethodSignature(descriptor).parameters.map(() => UNKNOWN);
    if (name === '<init>') return this.add({ kind: 'new', type: classType(owner), args, deferred: true });
    return this.add({ kind: 'call', name, owner, ...(!isStatic && { receiver }), args, deferred: true });
  }

  private inner(changes: Partial<Scope>): Scope {
    return { ...this.scope, nesting: this.scope.nesting + 1, conditional: this.conditional, ...changes };
  }

  private add(step: Step): Value {
    const marks = { ...(this.conditional && { conditional: true }), ...(this.scope.nesting > 0 && { deferred: true }) };
    return { kind: 'result', step: this.reading.steps.push({ ...step, ...marks }) - 1 };
  }
}

/** Calls that stand for no call in the source: boxing, a null check, and Java 8's joining of strings. */
function compilerIdiom(
  { owner, name, descriptor }: Invocation,
  receiver: Slot | undefined,
  args: Value[],
): Slot | undefined {
  const [first = UNKNOWN] = args;
  if (receiver?.text !== undefined) {
    if (name === 'toString')
      return { value: receiver.text === null ? UNKNOWN : { kind: 'literal', value: receiver.text } };
    const isKnown = name === 'append' && first.kind === 'literal' && receiver.text !== null;
    // A copy may be on another path by now, so only the result of a chain of calls keeps the text.
    const text = isKnown ? `${receiver.text}${first.value}` : null;
    receiver.text = null;
    return name === 'append' ? { value: UNKNOWN, text } : { value: UNKNOWN };
  }
  if (owner === 'java.util.Objects' && name === 'requireNonNull') return { value: first };
  if (!BOXES.test(owner)) return undefined;
  if (name === 'valueOf' && !descriptor.startsWith('(L')) return { value: first };
  return name.endsWith('Value') ? receiver : undefined;
}

function concat(parts: readonly (string | null)[], args: Value[]): Value {
  const texts = args.flatMap((arg) => (arg.kind === 'literal' ? [String(arg.value)] : []));
  if (texts.length < args.length) return UNKNOWN;
  const value = parts.map((part) => part ?? texts.shift()).join('');
  return value.length > 0xffff ? UNKNOWN : { kind: 'literal', value };
}

/** Nested arrays are left out, so that no value can hold itself. */
function storeItem(item: Value, index: Value, { items }: Slot): void {
  if (!items) return;
  const isPlain = (value: Value): boolean => value.kind !== 'array' && value.kind !== 'lambda';
  const isKept = item.kind === 'choice' ? item.options.every(isPlain) : isPlain(item);
  if (index.kind !== 'literal' || typeof index.value !== 'number') items.fill(UNKNOWN);
  else if (index.value in items) items[index.value] = isKept ? item : UNKNOWN;
}
