import type { Notify } from '../../../model/host';
import {
  classType,
  hasModifier,
  Modifier,
  shortName,
  type Annotation,
  type ClassSummary,
  type ClassType,
  type Field,
  type Method,
  type Parameter,
} from '../../class-summary';
import { applyLombok } from '../lombok/apply-lombok';
import type { LombokConfig } from '../lombok/lombok-config';
import type { AnnotationSyntax, FieldSyntax, MethodSyntax, VariableSyntax } from '../syntax/syntax';
import { linkAnnotation, linkElement, locate } from './annotations';
import { ACCESS, VOID, type LinkedMethod, type Members } from './members';
import type { Scope } from './scope';
import type { SourceClass } from './source-class';

export interface LinkedClass {
  readonly summary: ClassSummary;
  /** In step with the summary's. */
  readonly methods: readonly LinkedMethod[];
  readonly constructors: readonly LinkedMethod[];
}

export interface LinkContext {
  readonly container: string;
  readonly notify: Notify;
  lombokConfig(): LombokConfig;
}

type ElementType = 'FIELD' | 'METHOD' | 'CONSTRUCTOR' | 'PARAMETER';

/** Makes the summary that the class file would give, with all that javac and Lombok add. */
export function linkClass(source: SourceClass, context: LinkContext): LinkedClass {
  return new ClassLinker(source, context).link();
}

class ClassLinker {
  constructor(
    private readonly source: SourceClass,
    private readonly context: LinkContext,
  ) {}

  link(): LinkedClass {
    const { source, context } = this;
    const { syntax, headerScope, file } = source;
    const annotations = syntax.annotations.map((annotation) => linkAnnotation(annotation, headerScope, file));
    const { modifiers, fields, methods, constructors } = this.addImplicit(
      applyLombok(source, annotations, this.linkDeclared(), context.lombokConfig),
    );
    const { isCyclic, ...supertypes } = this.linkSupertypes();
    const summary: ClassSummary = {
      name: source.name,
      kind: source.kind,
      modifiers,
      origin: 'workspace',
      container: context.container,
      typeParameters: headerScope.typeParameters(syntax.typeParameters),
      ...supertypes,
      annotations,
      fields,
      methods: methods.map(({ method }) => method),
      constructors: constructors.map(({ method }) => method),
      ...(source.outer && { outer: source.outer.name }),
      members: source.members,
      location: locate(file, syntax.at),
      ...((syntax.damaged ?? isCyclic) && { damaged: true }),
    };
    return { summary, methods, constructors };
  }

  /** A supertype that leads back to the class is left out, so that no walk over a hierarchy can loop. */
  private linkSupertypes(): Pick<ClassSummary, 'superclass' | 'interfaces'> & { isCyclic: boolean } {
    const { source } = this;
    const declared = source.declaredSupertypes() ?? { interfaces: [] };
    const leadsBack = (type: ClassType): boolean =>
      source.scope.file.hierarchy(type.name).some((view) => view.name === source.name);
    const cyclic = [declared.superclass ?? [], declared.interfaces].flat().filter(leadsBack);
    if (cyclic.length > 0) {
      const message = `${shortName(source.name)} inherits from itself, so its supertypes are not known.`;
      this.context.notify({ message, file: source.file });
    }
    const superclass = this.implicitSuperclass() ?? declared.superclass;
    const interfaces =
      source.kind === 'annotation' ? [classType('java.lang.annotation.Annotation')] : declared.interfaces;
    return {
      ...(superclass && superclass.name !== 'java.lang.Object' && !cyclic.includes(superclass) && { superclass }),
      interfaces: interfaces.filter((type) => !cyclic.includes(type)),
      isCyclic: cyclic.length > 0,
    };
  }

  private implicitSuperclass(): ClassType | undefined {
    const { kind, name } = this.source;
    if (kind === 'enum') return classType('java.lang.Enum', classType(name));
    return kind === 'record' ? classType('java.lang.Record') : undefined;
  }

  private linkDeclared(): Members {
    const { source } = this;
    const { components = [], enumConstants = [], fields, methods } = source.syntax;
    const declared = methods.map((syntax) => this.linkMethod(syntax));
    return {
      modifiers: source.modifiers,
      fields: [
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
      ],
      methods: declared.filter(({ method }) => method.name !== '<init>'),
      constructors: declared.filter(({ method }) => method.name === '<init>'),
    };
  }

  private linkField(syntax: FieldSyntax): Field {
    const { source } = this;
    const constant = syntax.value && source.constant(syntax.name);
    return {
      ...this.linkVariable(syntax, source.scope, 'FIELD'),
      modifiers: source.modifiersOf(syntax),
      ...(constant && { constant: constant.value }),
    };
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
    return { declared, onType };
  }

  private componentParameters(): Parameter[] {
    const { syntax, scope } = this.source;
    return (syntax.components ?? []).map((component) => this.linkVariable(component, scope, 'PARAMETER', true));
  }

  private componentNames(): string[] {
    return (this.source.syntax.components ?? []).map((component) => component.name);
  }

  private addImplicit(members: Members): Members {
    const { kind, isInterface, file, syntax } = this.source;
    if (isInterface) return members;
    const parameters = this.componentParameters();
    const isCanonical = ({ method }: LinkedMethod): boolean =>
      JSON.stringify(method.parameters.map(({ type }) => type)) === JSON.stringify(parameters.map(({ type }) => type));
    const method: Method = {
      name: '<init>',
      modifiers: kind === 'enum' ? Modifier.private : members.modifiers & ACCESS,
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
      methods: [...members.methods, ...this.implicitAccessors(members.methods)],
      constructors: isDeclared
        ? members.constructors
        : [{ method, assigns: this.componentNames() }, ...members.constructors],
    };
  }

  private implicitAccessors(declared: readonly LinkedMethod[]): LinkedMethod[] {
    const { syntax, scope, file } = this.source;
    return (syntax.components ?? [])
      .filter(({ name }) => !declared.some(({ method }) => method.name === name && method.parameters.length === 0))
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
