import { Modifier } from '../../class-summary';
import type { Excerpt } from './excerpt';
import { child, childOfType, type Grammar, type Node } from './grammar';
import { orderMembers } from './member-order';
import { CodeReader } from './read-code';
import { countDimensions, isType, readType, readTypeParameters, readTypes, withDimensions } from './read-type';
import { SkeletonParser } from './skeleton';
import type { SourceText } from './source-text';
import type { Structure, TypeShape } from './structure';
import type * as Syntax from './syntax';
import type { Tokens } from './tokens';

export function readDeclarations(
  grammar: Grammar,
  source: SourceText,
  tokens: Tokens,
  structure: Structure,
): Syntax.FileSyntax {
  const nested = new Map<TypeShape | undefined, TypeShape[]>(structure.types.map((type) => [type, []]));
  for (const type of structure.types) nested.get(type.outer)?.push(type);
  const nameOf = (token: number): Syntax.Span => source.span(tokens.start(token), tokens.end(token));

  const classes = structure.types.map((type): Syntax.ClassSyntax => {
    const { excerpt, declaration, damaged } = new SkeletonParser(grammar, source, tokens, type).parse();
    const read = new DeclarationReader(excerpt, type).readClass(declaration);
    const constants = type.enumConstants.map((token) => ({ name: tokens.textOf(token), at: nameOf(token) }));
    return {
      ...read,
      name: type.name,
      enumConstants: type.kind === 'enum' ? constants : undefined,
      members: orderMembers(tokens, nested.get(type) ?? [], generatedCode(read)),
      damaged: damaged || structure.truncated || undefined,
      at: nameOf(type.nameToken),
    };
  });
  return { imports: structure.imports.map((shape) => shape.declaration), classes };
}

type ClassContent = Omit<Syntax.ClassSyntax, 'name' | 'members' | 'at'>;

/** Instance initialisers go into the first constructor, which is the first method when javac writes it. */
function generatedCode({ methods, initializers }: ClassContent): Syntax.Range[] {
  const firstConstructor = Math.max(
    0,
    methods.findIndex((method) => !method.returnType),
  );
  return [
    ...methods.slice(0, firstConstructor),
    ...initializers.filter((initializer) => !initializer.isStatic),
    ...methods.slice(firstConstructor),
    ...initializers.filter((initializer) => initializer.isStatic),
  ].flatMap(({ range }) => (range ? [range] : []));
}

const MODIFIER_BITS: ReadonlyMap<string, number> = new Map(Object.entries(Modifier));
const METHODS = /^(?:method|constructor|compact_constructor|annotation_type_element)_declaration$/;

class DeclarationReader {
  private readonly code: CodeReader;

  constructor(
    private readonly excerpt: Excerpt,
    private readonly shape: TypeShape,
  ) {
    this.code = new CodeReader(excerpt);
  }

  readClass(node: Node | undefined): ClassContent {
    const { excerpt } = this;
    const body = child(node, 'body');
    const members = (childOfType(body, 'enum_body_declarations') ?? body)?.children ?? [];
    const interfaces = child(node, 'interfaces') ?? childOfType(node, 'extends_interfaces');
    return {
      ...this.readModifiers(node),
      typeParameters: readTypeParameters(excerpt, node),
      superclass: readTypes(excerpt, child(node, 'superclass'))[0],
      interfaces: readTypes(excerpt, childOfType(interfaces, 'type_list')),
      components: this.readParameters(node),
      fields: members.flatMap((member) => this.readFields(member)),
      methods: members.filter((member) => this.isMethod(member)).map((member) => this.readMethod(member)),
      initializers: members.flatMap((member) => this.readInitializers(member)),
    };
  }

  /** Something like a constructor, but with another name, is a method whose type is still to be typed. */
  private isMethod(node: Node): boolean {
    if (!METHODS.test(node.type)) return false;
    return child(node, 'type') !== undefined || this.excerpt.textOf(child(node, 'name')) === this.shape.simpleName;
  }

  private readModifiers(node: Node | undefined): Pick<Syntax.Declaration, 'modifiers' | 'annotations'> {
    const parts = childOfType(node, 'modifiers')?.children ?? [];
    return {
      modifiers: parts.reduce((bits, part) => bits | (MODIFIER_BITS.get(part.type) ?? 0), 0),
      annotations: this.readAnnotations(parts),
    };
  }

  private readFields(node: Node): Syntax.FieldSyntax[] {
    return declarators(node).map((declarator) => {
      const field = this.readVariable(node, declarator);
      const initializer = child(declarator, 'value');
      if (!initializer) return field;
      const value = this.code.read(initializer);
      return { ...field, initialized: true, value: hasConstantForm(value) ? value : undefined };
    });
  }

  private readInitializers(node: Node): Syntax.InitializerSyntax[] {
    const { excerpt, shape } = this;
    const block = node.type === 'static_initializer' ? childOfType(node, 'block') : node;
    if (block?.type === 'block') return [{ isStatic: block !== node, range: excerpt.rangeOf(block) }];
    return declarators(node).flatMap((declarator) => {
      const value = child(declarator, 'value');
      if (!value) return [];
      const inInterface = shape.kind === 'interface' || shape.kind === 'annotation';
      const isStatic = inInterface || childOfType(childOfType(node, 'modifiers'), 'static') !== undefined;
      return [{ isStatic, field: excerpt.textOf(child(declarator, 'name')), range: excerpt.rangeOf(value) }];
    });
  }

  private readMethod(node: Node): Syntax.MethodSyntax {
    const { excerpt } = this;
    const { modifiers, annotations } = this.readModifiers(node);
    const [name = node, type, body, value] = ['name', 'type', 'body', 'value'].map((field) => child(node, field));
    const isAttribute = node.type === 'annotation_type_element_declaration';
    return {
      name: excerpt.textOf(name),
      modifiers,
      // Those that follow the type parameters count as modifiers too.
      annotations: isAttribute ? annotations : [...annotations, ...this.readAnnotations(node.children)],
      typeParameters: readTypeParameters(excerpt, node),
      parameters: isAttribute ? [] : this.readParameters(node),
      returnType: type && withDimensions(readType(excerpt, type), countDimensions(excerpt, node)),
      defaultValue: value && this.readElement(value),
      hasBody: body && true,
      range: body && excerpt.rangeOf(body),
      at: excerpt.spanOf(name),
    };
  }

  private readParameters(node: Node | undefined): Syntax.VariableSyntax[] | undefined {
    return child(node, 'parameters')
      ?.children.filter((parameter) => parameter.type === 'formal_parameter' || parameter.type === 'spread_parameter')
      .map((parameter) => this.readVariable(parameter, childOfType(parameter, 'variable_declarator') ?? parameter))
      .filter((parameter) => parameter.name !== 'this');
  }

  private readVariable(node: Node, declarator: Node): Syntax.VariableSyntax {
    const { excerpt } = this;
    const name = child(declarator, 'name') ?? declarator;
    const type = node.children.find(isType);
    const isSpread = node.type === 'spread_parameter';
    const typeAnnotations = this.readAnnotations(
      isSpread && !child(type, 'dimensions') ? node.children : annotationsWithin(type),
    );
    return {
      name: excerpt.textOf(name),
      ...this.readModifiers(node),
      type: withDimensions(readType(excerpt, type), countDimensions(excerpt, declarator) + Number(isSpread)),
      typeAnnotations: typeAnnotations.length > 0 ? typeAnnotations : undefined,
      at: excerpt.spanOf(name),
    };
  }

  private readAnnotations(nodes: readonly Node[]): Syntax.AnnotationSyntax[] {
    return nodes.filter(isAnnotation).map((node) => this.readAnnotation(node));
  }

  private readAnnotation(node: Node): Syntax.AnnotationSyntax {
    const { excerpt } = this;
    const values = child(node, 'arguments')?.children.map((argument) => {
      const isPair = argument.type === 'element_value_pair';
      const name = isPair ? excerpt.textOf(child(argument, 'key')) : 'value';
      return { name, value: this.readElement((isPair && child(argument, 'value')) || argument) };
    });
    return { name: excerpt.textOf(child(node, 'name')).replace(/\s+/g, ''), values, at: excerpt.spanOf(node) };
  }

  private readElement(node: Node): Syntax.ElementSyntax {
    const { excerpt } = this;
    if (isAnnotation(node))
      return { kind: 'annotation', annotation: this.readAnnotation(node), at: excerpt.spanOf(node) };
    if (node.type === 'element_value_array_initializer') {
      return { kind: 'list', items: node.children.map((item) => this.readElement(item)) };
    }
    const code = this.code.read(node);
    if (code.kind === 'literal') return { kind: 'expression', code, at: code.at };
    return { kind: 'expression', code, text: excerpt.textOf(node).replace(/\s+/g, ' '), at: excerpt.spanOf(node) };
  }
}

function declarators(node: Node): Node[] {
  return node.children.filter((part) => part.field === 'declarator');
}

function isAnnotation({ type }: Node): boolean {
  return type === 'annotation' || type === 'marker_annotation';
}

/** Where the annotations of the outermost type stand, if not among the modifiers: `a.@Here B`, `B @Here []`. */
function annotationsWithin(type: Node | undefined): readonly Node[] {
  if (type?.type === 'array_type') return child(type, 'dimensions')?.children ?? [];
  return (type?.type === 'generic_type' ? type.children[0] : type)?.children ?? [];
}

function hasConstantForm(code: Syntax.Code): boolean {
  switch (code.kind) {
    case 'literal':
      return code.constant !== null;
    case 'name':
      return true;
    case 'cast':
      return hasConstantForm(code.operand);
    case 'operation':
      return code.operands.every(hasConstantForm);
    case 'branch':
      return hasConstantForm(code.test) && code.options.every(hasConstantForm);
    default:
      return false;
  }
}
