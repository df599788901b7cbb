import { parseHtml, type Ast } from 'angular-html-parser';

/** An element, an `<ng-template>`, or the template that a `*directive` stands for. */
export interface TemplateElement {
  readonly name: string;
  /** What selectors match: plain attributes with their values, and the names of bindings and outputs. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent?: TemplateElement;
  readonly isTemplate: boolean;
  /** In an embedded view, which is made during change detection, if ever, and not with its component. */
  readonly isEmbedded: boolean;
  /** A template that other code stamps out, perhaps with an injector of its own. */
  readonly isHandedOn: boolean;
}

export interface PipeUse {
  readonly name: string;
  readonly parent?: TemplateElement;
  readonly isEmbedded: boolean;
}

export interface Template {
  /** Parents come before their children. */
  readonly elements: readonly TemplateElement[];
  readonly pipes: readonly PipeUse[];
  readonly mentionsInjector: boolean;
}

interface Place {
  readonly parent?: TemplateElement;
  readonly isEmbedded: boolean;
}

const IN_PLACE_DIRECTIVES = ['ngIf', 'ngFor', 'ngSwitchCase', 'ngSwitchDefault'];

/** Undefined for a template that Angular's own parser rejects. */
export function parseTemplate(text: string): Template | undefined {
  const roots = parseNodes(text);
  if (!roots) return undefined;
  const elements: TemplateElement[] = [];
  const pipes: PipeUse[] = [];
  const notePipes = (expression: string, place: Place): void =>
    pipesIn(expression).forEach((name) => pipes.push({ ...place, name }));
  const pending = roots
    .toReversed()
    .map((node): { node: Ast.Node; place: Place } => ({ node, place: { isEmbedded: false } }));
  const descend = (children: readonly Ast.Node[], place: Place): void =>
    children.toReversed().forEach((node) => pending.push({ node, place }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, place } = next;
    if (node.kind === 'text') notePipes(interpolationsIn(node.value), place);
    else if (node.kind === 'letDeclaration') notePipes(node.value, place);
    else if (node.kind === 'block') {
      for (const { expression } of node.parameters) notePipes(expression, place);
      descend(node.children, { ...place, isEmbedded: true });
    } else if (node.kind === 'element') {
      const star = node.attrs.find(({ name }) => name.startsWith('*'));
      const template = star && starTemplate(star, place);
      if (star) notePipes(star.value, place);
      const inner = template ? { parent: template, isEmbedded: true } : place;
      const element = plainElement(node, inner);
      elements.push(...(template ? [template, element] : [element]));
      for (const { name, value } of node.attrs)
        notePipes(name.startsWith('[') ? value : interpolationsIn(value), { ...inner, parent: element });
      if (!element.attributes.has('ngNonBindable'))
        descend(node.children, {
          parent: element,
          isEmbedded: inner.isEmbedded || element.isTemplate || element.name === 'ng-content',
        });
    }
  }
  return { elements, pipes, mentionsInjector: /injector/i.test(text) };
}

function parseNodes(text: string): Ast.Node[] | undefined {
  try {
    // Before Angular 17 an `@` or `}` was plain text.
    for (const hasBlocks of [true, false]) {
      const options = {
        canSelfClose: true,
        isTagNameCaseSensitive: true,
        tokenizeAngularBlocks: hasBlocks,
        tokenizeAngularLetDeclaration: hasBlocks,
      };
      const { rootNodes, errors } = parseHtml(text, options);
      if (errors.length === 0) return rootNodes;
      if (/@(if|for|switch|defer)\b/.test(text)) break;
    }
    return undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function plainElement({ name, attrs }: Ast.Element, place: Place): TemplateElement {
  const attributes = new Map<string, string>();
  for (const attribute of attrs) {
    const bound = /^(?:\[\((.+)\)\]|\[(.+)\]|\((.+)\)|bind-(.+)|on-(.+))$/.exec(attribute.name)?.slice(1).find(Boolean);
    if (attribute.name.startsWith('[(')) attributes.set(`${bound}Change`, '');
    if (bound) attributes.set(bound, attributes.get(bound) ?? '');
    else if (!/^[*#]/.test(attribute.name))
      attributes.set(attribute.name, attribute.value.includes('{{') ? '' : attribute.value);
  }
  const localName = name.slice(name.lastIndexOf(':') + 1);
  const isTemplate = localName === 'ng-template';
  return { ...place, name: localName, attributes, isTemplate, isHandedOn: isTemplate };
}

/** `*ngFor="let a of list"` is `<ng-template ngFor [ngForOf]="list">`. Every word is taken for a possible key. */
function starTemplate({ name, value }: Ast.Attribute, place: Place): TemplateElement {
  const directive = name.slice(1);
  const keys = (value.match(/[a-z]\w*/gi) ?? [])
    .slice(1)
    .map((word) => directive + word.charAt(0).toUpperCase() + word.slice(1));
  const attributes = new Map([directive, ...keys].map((key) => [key, '']));
  return {
    ...place,
    name: 'ng-template',
    attributes,
    isTemplate: true,
    isHandedOn: !IN_PLACE_DIRECTIVES.includes(directive),
  };
}

function interpolationsIn(text: string): string {
  return text
    .split('{{')
    .slice(1)
    .map((part) => part.split('}}', 1)[0])
    .join(' ');
}

function pipesIn(expression: string): string[] {
  if (!expression.includes('|')) return [];
  const code = expression.replace(/'[^']*'|"[^"]*"|`[^`]*`/g, '');
  return [...code.matchAll(/(?<!\|)\|\s*([\w$]+)/g)].flatMap(([, name]) => name ?? []);
}
