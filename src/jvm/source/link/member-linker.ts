import {
  classType,
  hasModifier,
  Modifier,
  type Annotation,
  type Field,
  type Method,
  type Parameter,
} from '../../class-summary';
import { applyLombok, mayAnnotateMethods } from '../lombok/apply-lombok';
import type { LombokConfig } from '../lombok/lombok-config';
import { locate } from '../syntax/span';
import type { AnnotationSyntax, FieldSyntax, MethodSyntax, VariableSyntax } from '../syntax/syntax';
import { linkAnnotation, linkElement } from './annotations';
import { ACCESS, VOID, type LinkedMethod, type Members } from './members';
import type { Scope } from './scope';
import type { SourceClass } from './source-class';

type ElementType = 'FIELD' | 'METHOD' | 'CONSTRUCTOR' | 'PARAMETER';

/** Makes the members that the class file would have, with all that javac and Lombok add. */
export class MemberLinker {
  constructor(
    private readonly source: SourceClass,
    /** The class's own. */
    private readonly annotations: readonly Annotation[],
    private readonly lombokConfig: () => LombokConfig,
  ) {}

  members(): Members {
    const { source } = this;
    const declared = {
      fields: this.linkFields(),
      constructors: source.syntax.constructors.map((syntax) => this.linkMethod(syntax)),
      generated: [],
    };
    return this.addImplicit(applyLombok(source, this.annotations, declared, this.lombokConfig));
  }

  writtenMethods(): LinkedMethod[] {
    return this.source.methods.map((syntax) => this.linkMethod(syntax));
  }

  /** The types of the annotations that stand before the written methods, which need not be linked for it. */
  annotationsOfWrittenMethods(): string[] {
    const { syntax, scope } = this.source;
    return syntax.methodAnnotations.map((name) => scope.classType({ name }).name);
  }

  /** Whether a method that javac or Lombok adds may have an annotation. */
  mayAnnotateGenerated(): boolean {
    const { source } = this;
    return source.kind === 'record' || (!source.isInterface && mayAnnotateMethods(source, this.lombokConfig));
  }

  private linkFields(): Field[] {
    const { source } = this;
    const { components = [], enumConstants = [], fields } = source.syntax;
    return [
      ...enumConstants.map(({ name, at }) => ({
        name,
        modifiers: Modifier.public | Modifier.static | Modifier.final,
        type: classType(source.name),
        annotations: [],
        location: locate(source.file, at),
      })),
      ...components.map((component) => ({
        ...this.linkVariable(component, source.scope, 'FIELD', true),
        modifiers: Modifier.private | Modifier.final,
      })),
      ...fields.map((field) => this.linkField(field)),
    ];
  }

  private linkField(syntax: FieldSyntax): Field {
    const { source } = this;
    const constant = syntax.value && source.constant(syntax.name);
    // V8 would give each field that extends a spread a shape of its own.
    return Object.assign(
      this.linkVariable(syntax, source.scope, 'FIELD'),
      { modifiers: source.modifiersOf(syntax) },
      constant && { constant: constant.value },
    );
  }

  private linkMethod(syntax: MethodSyntax): LinkedMethod {
    const { source } = this;
    const scope = source.scope.withVariables(syntax.typeParameters);
    const method: Method = {
      name: syntax.returnType ? syntax.name : '<init>',
      modifiers: syntax.modifiers | this.implicitModifiers(syntax),
      typeParameters: scope.typeParameters(syntax.typeParameters),
      parameters:
        syntax.parameters?.map((parameter) => this.linkVariable(parameter, scope, 'PARAMETER')) ??
        this.componentParameters(),
      returnType: syntax.returnType ? scope.type(syntax.returnType) : VOID,
      annotations: this.place(syntax.annotations, scope, syntax.returnType ? 'METHOD' : 'CONSTRUCTOR').declared,
      ...(syntax.defaultValue && { defaultValue: linkElement(syntax.defaultValue, scope, source.file) }),
      location: locate(source.file, syntax.at),
    };
    return { method, syntax, assigns: syntax.parameters ? undefined : this.componentNames() };
  }

  private implicitModifiers(method: MethodSyntax): number {
    if (this.source.kind === 'enum' && !method.returnType) return Modifier.private;
    if (!this.source.isInterface || hasModifier(method, 'private')) return 0;
    return Modifier.public | (method.hasBody ? 0 : Modifier.abstract);
  }

  private linkVariable(
    syntax: VariableSyntax,
    scope: Scope,
    element: ElementType,
    isComponent = false,
  ): Parameter & { readonly name: string } {
    const { file } = this.source;
    const { declared, onType } = this.place(syntax.annotations, scope, element, isComponent);
    const within = syntax.typeAnnotations?.map((annotation) => linkAnnotation(annotation, scope, file)) ?? [];
    // Before an array type, a type annotation belongs to the elements.
    const typeAnnotations = syntax.type.dimensions ? within : [...onType, ...within];
    return {
      name: syntax.name,
      type: scope.type(syntax.type),
      annotations: declared,
      ...(typeAnnotations.length > 0 && { typeAnnotations }),
      location: locate(file, syntax.at),
    };
  }

  /** Sorts annotations by their `@Target`. Those of a record component go only where they are allowed. */
  private place(
    annotations: readonly AnnotationSyntax[],
    scope: Scope,
    element: ElementType,
    isComponent = false,
  ): { declared: Annotation[]; onType: Annotation[] } {
    const declared: Annotation[] = [];
    const onType: Annotation[] = [];
    for (const syntax of annotations) {
      const annotation = linkAnnotation(syntax, scope, this.source.file);
      const targets = scope.file.symbols.view(annotation.type)?.targets();
      if (!targets || targets.includes(element)) declared.push(annotation);
      else if (targets.includes('TYPE_USE')) onType.push(annotation);
      else if (!isComponent) declared.push(annotation);
    }
    // A list that has grown keeps room for sixteen more.
    return { declared: declared.slice(), onType };
  }

  private componentParameters(): Parameter[] {
    const { syntax, scope } = this.source;
    return (syntax.components ?? []).map((component) => this.linkVariable(component, scope, 'PARAMETER', true));
  }

  private componentNames(): string[] {
    return (this.source.syntax.components ?? []).map((component) => component.name);
  }

  private addImplicit(members: Members): Members {
    const { kind, isInterface, modifiers, file, syntax } = this.source;
    if (isInterface) return members;
    const parameters = this.componentParameters();
    const isCanonical = ({ method }: LinkedMethod): boolean =>
      JSON.stringify(method.parameters.map(({ type }) => type)) === JSON.stringify(parameters.map(({ type }) => type));
    const method: Method = {
      name: '<init>',
      modifiers: kind === 'enum' ? Modifier.private : modifiers & ACCESS,
      typeParameters: [],
      parameters,
      returnType: VOID,
      annotations: [],
      generatedBy: 'compiler',
      location: locate(file, syntax.at),
    };
    const isDeclared = kind === 'record' ? members.constructors.some(isCanonical) : members.constructors.length > 0;
    return {
      ...members,
      generated: [...members.generated, ...this.implicitAccessors()],
      constructors: isDeclared
        ? members.constructors
        : [{ method, assigns: this.componentNames() }, ...members.constructors],
    };
  }

  private implicitAccessors(): LinkedMethod[] {
    const { syntax, scope, file } = this.source;
    return (syntax.components ?? [])
      .filter(({ name }) => !this.source.methods.some((method) => method.name === name && !method.parameters?.length))
      .map(({ name, type, annotations, at }) => ({
        method: {
          name,
          modifiers: Modifier.public,
          typeParameters: [],
          parameters: [],
          returnType: scope.type(type),
          annotations: this.place(annotations, scope, 'METHOD', true).declared,
          generatedBy: 'compiler',
          location: locate(file, at),
        },
        returns: name,
      }));
  }
}
