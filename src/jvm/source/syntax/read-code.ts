import type { Excerpt } from './excerpt';
import { child, childOfType, type Node } from './grammar';
import { literalCode, readLiteral } from './literals';
import { countDimensions, isType, readType, withDimensions } from './read-type';
import type { Code, FunctionSyntax, LocalSyntax } from './syntax';

export const NOTHING: Code = { kind: 'other', parts: [] };

/** The grammar knows `this(…)` and `super(…)` only as a first statement, so they reach it as calls of these names. */
export const CONSTRUCTOR_CALLS: ReadonlyMap<string, 'this' | 'super'> = new Map([
  ['$his', 'this'],
  ['$uper', 'super'],
]);

/** Turns tree-sitter's expressions and statements into {@link Code}. */
export class CodeReader {
  private readonly localClasses = new Set<string>();

  constructor(private readonly excerpt: Excerpt) {}

  read(node: Node | undefined): Code {
    if (!node) return NOTHING;
    return this.readLiteral(node) ?? this.readExpression(node) ?? this.readStatement(node) ?? this.readParts(node);
  }

  private readLiteral(node: Node): Code | undefined {
    if (node.children.length > 0) return undefined;
    const text = this.excerpt.textOf(node);
    const constant = readLiteral(node.type, text);
    if (constant === undefined) return undefined;
    return literalCode(constant, text, (margin) => this.excerpt.spanOf(node, margin));
  }

  private readExpression(node: Node): Code | undefined {
    const { excerpt } = this;
    switch (node.type) {
      case 'identifier':
        return { kind: 'name', parts: [excerpt.textOf(node)] };
      case 'this':
      case 'super':
        return { kind: node.type };
      case 'field_access':
        return this.readSelection(this.readTarget(node), excerpt.textOf(child(node, 'field')));
      case 'parenthesized_expression':
        return this.read(node.children[0]);
      case 'class_literal':
        return { kind: 'class', type: readType(excerpt, node.children[0]) };
      case 'method_invocation':
        return this.readCall(node);
      case 'object_creation_expression':
        return this.readCreation(node);
      case 'array_creation_expression':
        return child(node, 'value') && this.read(child(node, 'value'));
      case 'array_initializer':
        return { kind: 'array', items: this.readAll(node) };
      case 'lambda_expression':
        return this.readFunction(node);
      case 'method_reference':
        return this.readReference(node);
      case 'cast_expression':
        return this.readCast(node);
      case 'unary_expression':
      case 'binary_expression':
        return this.readOperation(node);
      case 'assignment_expression':
      case 'update_expression':
        return this.readAssignment(node);
      case 'instanceof_expression':
        return { kind: 'other', parts: [this.field(node, 'left'), this.readLocal(node, child(node, 'right'))] };
      default:
        return undefined;
    }
  }

  private readStatement(node: Node): Code | undefined {
    switch (node.type) {
      case 'block':
      case 'switch_block_statement_group':
        return { kind: 'block', parts: this.readAll(node) };
      case 'expression_statement':
        return this.read(node.children[0]);
      case 'local_variable_declaration':
      case 'field_declaration': {
        const declarators = node.children.filter((part) => part.field === 'declarator');
        return { kind: 'other', parts: declarators.map((part) => this.readLocal(part, child(node, 'type'))) };
      }
      case 'resource':
        return child(node, 'name') && this.readLocal(node, child(node, 'type'));
      case 'ternary_expression':
      case 'if_statement': {
        const options = [this.field(node, 'consequence'), this.field(node, 'alternative')];
        return { kind: 'branch', test: this.field(node, 'condition'), options };
      }
      case 'switch_expression':
        return this.readSwitch(node);
      case 'for_statement':
      case 'enhanced_for_statement':
      case 'while_statement':
      case 'do_statement':
        return this.readLoop(node);
      case 'try_statement':
      case 'try_with_resources_statement':
        return this.readTry(node);
      case 'catch_formal_parameter':
        return this.readLocal(node, undefined);
      case 'return_statement':
        return { kind: 'return', value: node.children[1] && this.read(node.children[1]) };
      case 'yield_statement':
        return { kind: 'yield', value: this.read(node.children[1]) };
      case 'throw_statement':
        return { kind: 'throw', value: this.read(node.children[1]) };
      case 'assert_statement':
      case 'labeled_statement':
        return { kind: 'uncertain', parts: this.readAll(node), reassigned: this.assignedNames(node) };
      case 'class_declaration':
      case 'record_declaration':
        this.localClasses.add(this.excerpt.textOf(child(node, 'name')));
        return { kind: 'other', parts: [...this.readSupertypes(node), ...this.readFunctions(child(node, 'body'))] };
      default:
        return undefined;
    }
  }

  private readParts(node: Node): Code {
    if (isType(node) || node.type === 'switch_label' || node.type.endsWith('_declaration')) return NOTHING;
    const parts = this.readAll(node);
    return parts.length > 0 ? { kind: 'other', parts } : NOTHING;
  }

  private readAll(node: Node | undefined): Code[] {
    const codes = node?.children.map((part) => this.read(part)) ?? [];
    const keepsPositions = node?.type === 'argument_list' || node?.type === 'array_initializer';
    return keepsPositions ? codes : codes.filter((code) => code !== NOTHING);
  }

  private field(node: Node, field: string): Code {
    return this.read(child(node, field));
  }

  private readTarget(node: Node): Code {
    const object = child(node, 'object');
    const isQualifiedSuper = node.children.some((part) => part.type === 'super' && part !== object);
    return isQualifiedSuper ? { kind: 'super', qualifier: this.excerpt.textOf(object) } : this.read(object);
  }

  private readSelection(target: Code, name: string): Code {
    if (target.kind !== 'name') return { kind: 'select', target, name };
    if (name === 'this') return { kind: 'this', qualifier: target.parts.join('.') };
    return { kind: 'name', parts: [...target.parts, name] };
  }

  /** The types of an intersection tell what the object is, so they are kept as classes that the code names. */
  private readCast(node: Node): Code {
    const types = node.children.filter(({ field }) => field === 'type');
    const operand = this.field(node, 'value');
    if (types.length > 1) return { kind: 'other', parts: [...this.asClasses(types), operand] };
    return { kind: 'cast', type: readType(this.excerpt, types[0]), operand };
  }

  /** The same for those of a local class. */
  private readSupertypes(node: Node): Code[] {
    const clauses = [child(node, 'superclass'), childOfType(child(node, 'interfaces'), 'type_list')];
    return this.asClasses(clauses.flatMap((clause) => clause?.children.filter(isType) ?? []));
  }

  private asClasses(types: readonly Node[]): Code[] {
    return types.map((type) => ({ kind: 'class', type: readType(this.excerpt, type) }));
  }

  private readCall(node: Node): Code {
    const nameNode = child(node, 'name') ?? node;
    const name = this.excerpt.textOf(nameNode);
    const call = {
      kind: 'call',
      args: this.readAll(child(node, 'arguments')),
      at: this.excerpt.spanOf(nameNode),
    } as const;
    const constructor = CONSTRUCTOR_CALLS.get(name);
    if (constructor) return { ...call, name: '<init>', target: { kind: constructor } };
    return { ...call, name, target: child(node, 'object') && this.readTarget(node) };
  }

  private readCreation(node: Node): Code {
    const type = child(node, 'type');
    const body = childOfType(node, 'class_body');
    const written = readType(this.excerpt, type);
    // The name of a local class, or of one after `outer.new`, would be looked up in the wrong place.
    const isUnnamed = this.localClasses.has(written.name) || node.children[0]?.type !== 'new';
    return {
      kind: 'new',
      type: isUnnamed ? { name: 'java.lang.Object' } : written,
      args: this.readAll(child(node, 'arguments')),
      functions: body || isUnnamed ? this.readFunctions(body) : undefined,
      at: this.excerpt.spanOf(type ?? node),
    };
  }

  private readFunctions(classBody: Node | undefined): FunctionSyntax[] {
    return (classBody?.children ?? []).map((member) =>
      child(member, 'body')
        ? this.readFunction(member)
        : { kind: 'function', parameters: [], body: { kind: 'block', parts: [this.read(member)] } },
    );
  }

  private readFunction(node: Node): FunctionSyntax {
    const list = child(node, 'parameters');
    const parameters = (list?.type === 'identifier' ? [list] : (list?.children ?? [])).map((parameter) =>
      this.readVariable(childOfType(parameter, 'variable_declarator') ?? parameter, child(parameter, 'type')),
    );
    return { kind: 'function', parameters, body: this.field(node, 'body') };
  }

  private readReference(node: Node): Code {
    const [first = node] = node.children;
    const last = node.children.at(-1) ?? node;
    const target: Code = isType(first)
      ? { kind: 'name', parts: readType(this.excerpt, first).name.split('.') }
      : first === node
        ? NOTHING
        : this.read(first);
    return { kind: 'reference', target, name: this.excerpt.textOf(last), at: this.excerpt.spanOf(last) };
  }

  private readOperation(node: Node): Code {
    const operator = this.excerpt.textOf(child(node, 'operator'));
    if (node.type === 'unary_expression')
      return { kind: 'operation', operator, operands: [this.field(node, 'operand')] };
    const left = this.field(node, 'left');
    const continues = left.kind === 'operation' && left.operator === operator && left.operands.length > 1;
    return {
      kind: 'operation',
      operator,
      operands: [...(continues ? left.operands : [left]), this.field(node, 'right')],
    };
  }

  private readAssignment(node: Node): Code {
    const target = this.read(assignedNode(node));
    const value = this.field(node, 'right');
    const isPlain = node.type === 'assignment_expression' && !child(node, 'operator');
    return { kind: 'assign', target, value: isPlain ? value : { kind: 'other', parts: [value] } };
  }

  private readLocal(declarator: Node, type: Node | undefined): Code {
    if (!child(declarator, 'name')) return NOTHING;
    const value = child(declarator, 'value');
    return { kind: 'local', variable: this.readVariable(declarator, type), value: value && this.read(value) };
  }

  private readVariable(declarator: Node, typeNode: Node | undefined): LocalSyntax {
    const { excerpt } = this;
    const name = excerpt.textOf(child(declarator, 'name') ?? declarator);
    const type = typeNode && withDimensions(readType(excerpt, typeNode), countDimensions(excerpt, declarator));
    return { name, type: type?.name === 'var' ? undefined : type };
  }

  private readSwitch(node: Node): Code {
    const cases = child(node, 'body')?.children ?? [];
    const options = cases.map((part): Code => {
      const action = (part.type === 'switch_rule' && part.children.at(-1)) || part;
      const code = this.read(action);
      return action.type === 'expression_statement' ? { kind: 'yield', value: code } : code;
    });
    const hasDefault = cases.some((part) => childOfType(childOfType(part, 'switch_label'), 'default'));
    const test = this.field(node, 'condition');
    const branch: Code = {
      kind: 'branch',
      isSwitch: true,
      test,
      options: hasDefault ? options : [...options, NOTHING],
    };
    const breaksEarly = cases.some((part) =>
      part.children.some((each) => each.type === 'if_statement' && holds(each, 'break_statement')),
    );
    return breaksEarly ? { kind: 'uncertain', parts: [branch], reassigned: this.assignedNames(node) } : branch;
  }

  private readLoop(node: Node): Code {
    const once = node.children.filter(({ field }) => field === 'init' || field === 'value');
    const repeated = node.children.filter(
      ({ field }) => field === 'condition' || field === 'body' || field === 'update',
    );
    const name = child(node, 'name');
    const element: Code[] = name ? [{ kind: 'local', variable: this.readVariable(name, child(node, 'type')) }] : [];
    const loop: Code = {
      kind: 'uncertain',
      parts: repeated.map((part) => this.read(part)),
      reassigned: repeated.flatMap((part) => this.assignedNames(part)),
    };
    return { kind: 'block', parts: [...once.map((part) => this.read(part)), ...element, loop] };
  }

  private assignedNames(node: Node): string[] {
    const target = assignedNode(node);
    const names = node.children.flatMap((part) => this.assignedNames(part));
    return [...new Set(target?.type === 'identifier' ? [...names, this.excerpt.textOf(target)] : names)];
  }

  private readTry(node: Node): Code {
    const guarded: Code = { kind: 'block', parts: [this.field(node, 'resources'), this.field(node, 'body')] };
    const catches = node.children.filter((part) => part.type === 'catch_clause').map((part) => this.read(part));
    // A `return` in it drops the exception.
    const last = childOfType(node, 'finally_clause');
    const attempt: Code =
      catches.length > 0 || (last && holds(last, 'return_statement'))
        ? { kind: 'uncertain', parts: [guarded, ...catches], isTry: true }
        : guarded;
    return { kind: 'block', parts: [attempt, this.read(last)] };
  }
}

function holds({ type, children }: Node, wanted: string): boolean {
  return type === wanted || children.some((each) => holds(each, wanted));
}

function assignedNode(node: Node): Node | undefined {
  if (node.type === 'assignment_expression') return child(node, 'left');
  return node.type === 'update_expression'
    ? node.children.find(({ type }) => type !== '++' && type !== '--')
    : undefined;
}
