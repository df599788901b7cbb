import type { Call, Value } from '../../body';
import { classType, hasModifier, type Method } from '../../class-summary';
import { locate } from '../syntax/span';
import type { CallSyntax, Code, Constant, CreationSyntax, FunctionSyntax, LocalSyntax } from '../syntax/syntax';
import { literalName } from './annotations';
import { convert, operate } from './constants';
import { classOf, MemberLookup } from './member-lookup';
import type { Reference, Scope } from './scope';
import type { SourceClass } from './source-class';
import { either, Trace, UNASSIGNED, UNKNOWN, type Operand } from './trace';

type CodeOf<Kind extends Code['kind']> = Extract<Code, { readonly kind: Kind }>;
type Callee = Pick<Call, 'owner' | 'receiver' | 'isSuper'>;

/** Each `s = s + s` would double one. */
const LONGEST_PATTERN = 1000;

/** Walks a body in the order in which it runs, and notes its calls, creations and assignments to fields. */
export class Interpreter {
  readonly trace = new Trace();
  afterSuperConstructor?: () => void;
  private readonly members: MemberLookup;
  private yielded: Operand[] = [];
  private inAnonymousClass = false;

  constructor(
    private readonly source: SourceClass,
    private readonly scope: Scope,
  ) {
    this.members = new MemberLookup(scope);
  }

  runMethod({ parameters }: Method, code: Code | undefined): void {
    parameters.forEach(({ name = '', type }, index) => {
      this.trace.locals.set(name, { value: { kind: 'parameter', index }, type: classOf(type) });
    });
    if (code) this.run(code);
  }

  /** It does not see the parameters of the constructor that runs it. */
  runInitializer(code: Code): void {
    const { locals } = this.trace;
    this.trace.locals = new Map();
    this.run(code);
    this.trace.locals = locals;
  }

  private run(code: Code): Operand {
    const { trace } = this;
    switch (code.kind) {
      case 'literal': {
        const location = locate(this.source.file, code.at);
        return {
          ...(code.constant && operandOf(code.constant)),
          value: { kind: 'literal', value: code.constant?.value ?? null, location },
        };
      }
      case 'name':
        return this.runName(code.parts);
      case 'select':
        return this.select(this.runTyped(code.target), code.name);
      case 'this':
      case 'super':
        return this.self(code.qualifier);
      case 'class':
        return { value: { kind: 'class', name: literalName(this.scope.type(code.type)) }, type: 'java.lang.Class' };
      case 'call':
        return this.runCall(code);
      case 'new':
        return this.runCreation(code);
      case 'array':
        return { value: { kind: 'array', items: this.values(code.items) } };
      case 'function':
        return { value: this.runFunction(code) };
      case 'reference':
        return { value: this.runReference(code) };
      case 'cast': {
        const { value, constant } = this.run(code.operand);
        const converted = convert(constant, code.type);
        return converted ? operandOf(converted) : { value, type: classOf(this.scope.type(code.type)) };
      }
      case 'operation':
        return this.runOperation(code);
      case 'assign':
        return this.runAssignment(code);
      case 'local':
        return this.runLocal(code);
      case 'block':
        return trace.inBlock(() => this.runAll(code.parts));
      case 'other':
        return this.runAll(code.parts);
      case 'branch':
        return code.isSwitch ? this.runSwitch(code) : this.runBranch(code.test, code.options);
      case 'uncertain':
        return this.runUncertain(code);
      default:
        return this.runExit(code);
    }
  }

  /** Finding the class that a call returns means reading other classes, so it is done only where that class is used. */
  private runTyped(code: Code): Operand {
    return code.kind === 'call' ? this.runCall(code, true) : this.run(code);
  }

  private runAll(parts: readonly Code[]): Operand {
    for (const part of parts) this.trace.drop(this.run(part));
    return UNKNOWN;
  }

  private values(codes: readonly Code[]): Value[] {
    return codes.map((code) => this.run(code).value);
  }

  private runLocal({ variable, value }: CodeOf<'local'>): Operand {
    if (value) this.declare(variable, variable.type ? this.run(value) : this.runTyped(value));
    else this.declare(variable, { value: UNASSIGNED });
    return UNKNOWN;
  }

  private declare({ name, type }: LocalSyntax, operand: Operand): void {
    this.trace.locals.set(name, type ? { ...operand, type: classOf(this.scope.type(type)) } : operand);
  }

  private self(qualifier?: string): Operand {
    const type = qualifier === undefined ? this.source.name : this.scope.classType({ name: qualifier }).name;
    if (qualifier === undefined && this.inAnonymousClass) return UNKNOWN;
    return type === this.source.name ? { value: { kind: 'this' }, type } : { ...UNKNOWN, type };
  }

  private runName(parts: readonly string[]): Operand {
    const local = this.trace.locals.get(parts[0] ?? '');
    const reference = local ? undefined : this.scope.reference(parts);
    const first = local ?? (reference ? this.readField(reference) : UNKNOWN);
    return (reference?.rest ?? parts.slice(1)).reduce((target, name) => this.select(target, name), first);
  }

  private readField({ owner, field: name, declaring }: Reference): Operand {
    if (name === undefined) return UNKNOWN;
    const constant = declaring?.constant(name);
    if (constant) return operandOf(constant);
    const field = declaring?.field(name);
    const type = declaring && this.members.fieldClass(declaring.name, name);
    if (!field || hasModifier(field, 'static')) return { value: { kind: 'field', name, owner }, type };
    return owner === this.source.name ? { value: { kind: 'field', name }, type } : { ...UNKNOWN, type };
  }

  private select(target: Operand, field: string): Operand {
    const owner = target.type;
    const declaring = owner === undefined ? undefined : this.scope.file.findFieldOwner(owner, field);
    if (owner === undefined || !declaring) return UNKNOWN;
    const operand = this.readField({ owner, field, declaring, rest: [] });
    return target.value.kind === 'this' ? operand : { ...UNKNOWN, type: operand.type };
  }

  private runCall({ target, name, args, at }: CallSyntax, needsType = false): Operand {
    const callee = target ? this.calleeThrough(target) : this.unqualifiedCallee(name, args.length);
    const location = locate(this.source.file, at);
    const value = this.trace.add({ kind: 'call', name, ...callee, args: this.values(args), location });
    if (name === '<init>' && callee.isSuper) this.afterSuperConstructor?.();
    return { value, type: needsType ? this.members.returnedClass(callee.owner, name, args.length) : undefined };
  }

  private unqualifiedCallee(name: string, argumentCount: number): Callee {
    const { source } = this;
    const found = this.members.findUnqualified(name, argumentCount);
    if (found?.isStatic) return { owner: found.owner };
    if (!found && this.inAnonymousClass) return { receiver: UNKNOWN.value };
    const owner = found?.owner ?? source.name;
    return { owner, receiver: owner === source.name ? { kind: 'this' } : UNKNOWN.value };
  }

  private calleeThrough(target: Code): Callee {
    if (target.kind === 'super' && !this.inAnonymousClass) {
      const owner = target.qualifier
        ? this.scope.classType({ name: target.qualifier }).name
        : (this.source.declaredSupertypes()?.superclass?.name ?? 'java.lang.Object');
      return { owner, receiver: { kind: 'this' }, isSuper: true };
    }
    const isName = target.kind === 'name' && !this.trace.locals.has(target.parts[0] ?? '');
    const reference = isName ? this.scope.reference(target.parts) : undefined;
    if (reference && reference.field === undefined) return { owner: reference.owner };
    const { value, type } = this.runTyped(target);
    return { ...(type !== undefined && { owner: type }), receiver: value };
  }

  private runCreation({ type: syntax, args, functions, at }: CreationSyntax): Operand {
    const type = this.scope.type(syntax);
    const step = { kind: 'new', type, args: this.values(args), location: locate(this.source.file, at) } as const;
    const value = this.trace.add(functions ? { ...step, anonymous: true } : step);
    const { inAnonymousClass } = this;
    this.inAnonymousClass = true;
    for (const member of functions ?? []) this.runFunction(member);
    this.inAnonymousClass = inAnonymousClass;
    return { value, type: classOf(type) };
  }

  private runFunction({ parameters, body }: FunctionSyntax): Value {
    return this.trace.defer(() => {
      for (const parameter of parameters) this.declare(parameter, UNKNOWN);
      const { value } = this.run(body);
      if (body.kind !== 'block') this.trace.leave(value);
    });
  }

  private runReference({ target, name, at }: CodeOf<'reference'>): Value {
    const { trace } = this;
    const callee = this.calleeThrough(target);
    const step = { args: [], location: locate(this.source.file, at) };
    return trace.defer(() => {
      if (name !== 'new') trace.leave(trace.add({ kind: 'call', name, ...callee, ...step }));
      else if (callee.owner) trace.leave(trace.add({ kind: 'new', type: classType(callee.owner), ...step }));
    });
  }

  private runOperation({ operator, operands }: CodeOf<'operation'>): Operand {
    const isShortCircuit = operator === '&&' || operator === '||';
    const results = operands.map((operand, index) =>
      !isShortCircuit || index === 0 ? this.run(operand) : this.trace.branch([() => this.run(operand), () => UNKNOWN]),
    );
    const constant = operate(
      operator,
      results.map((result) => result.constant),
    );
    if (constant) return operandOf(constant);
    const texts = operator === '+' ? results.map(({ value }) => textOf(value)) : [];
    const pattern = texts.map((text) => text ?? '*').join('');
    return texts.some(Boolean) && pattern.length <= LONGEST_PATTERN ? { value: { kind: 'unknown', pattern } } : UNKNOWN;
  }

  private runAssignment({ target, value }: CodeOf<'assign'>): Operand {
    const { trace } = this;
    const name = target.kind === 'name' && target.parts.length === 1 ? target.parts[0] : undefined;
    const local = name === undefined ? undefined : trace.locals.get(name);
    const place = local ? undefined : this.run(target).value;
    const operand = this.run(value);
    if (local && name) trace.locals.set(name, { ...operand, type: local.type });
    const isOwnField = place?.kind === 'field' && (place.owner ?? this.source.name) === this.source.name;
    if (isOwnField) trace.add({ kind: 'assign', field: place.name, value: operand.value });
    else if (!local && operand.value.kind !== 'unknown')
      trace.drop({ value: { kind: 'array', items: [operand.value] } });
    return operand;
  }

  private runSwitch({ test, options }: CodeOf<'branch'>): Operand {
    const outer = this.yielded;
    this.yielded = [];
    this.runBranch(test, options);
    const result = either(this.yielded);
    this.yielded = outer;
    return result;
  }

  private runBranch(test: Code, options: readonly Code[]): Operand {
    this.run(test);
    return this.trace.branch(options.map((option) => () => this.run(option)));
  }

  private runUncertain({ parts, reassigned = [], isTry }: CodeOf<'uncertain'>): Operand {
    const { trace } = this;
    for (const name of reassigned) {
      const local = trace.locals.get(name);
      if (local) trace.locals.set(name, { ...UNKNOWN, type: local.type });
    }
    const [from = 0, caught] = parts.map((part) => {
      const start = trace.steps.length;
      trace.branch([() => trace.drop(this.run(part)), () => UNKNOWN]);
      return start;
    });
    if (isTry && caught !== undefined) trace.attempts.push({ from, caught, to: trace.steps.length });
    return UNKNOWN;
  }

  private runExit({ kind, value }: CodeOf<'return' | 'yield' | 'throw'>): Operand {
    const operand = value && this.run(value);
    if (kind === 'return') this.trace.leave(operand?.value);
    else if (kind === 'throw') this.trace.hasEnded = true;
    else this.yielded.push(operand ?? UNKNOWN);
    return UNKNOWN;
  }
}

function textOf(value: Value): string | undefined {
  if (value.kind === 'unknown') return value.pattern;
  return value.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

function operandOf(constant: Constant): Operand {
  const type = constant.type === 'string' ? 'java.lang.String' : undefined;
  return { value: { kind: 'literal', value: constant.value }, type, constant };
}
