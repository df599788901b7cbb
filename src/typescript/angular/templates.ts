import { ownCopy } from '../../model/own-copy';
import { parseMarkup, type MarkupAttribute, type MarkupElement, type MarkupNode } from './markup';

/** An element, an `<ng-template>`, or the template that a `*directive` stands for. */
export interface TemplateElement {
  readonly name: string;
  /** What selectors match: the names of plain attributes, bindings and outputs. */
  readonly attributes: readonly string[];
  /** In step with those; empty for all but a plain one. A map for each element would take three times the memory. */
  readonly values: readonly string[];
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

const BINDING = /^(?:\[\((.+)\)\]|\[(.+)\]|\((.+)\)|bind-(.+)|on-(.+))$/;

/** Templates repeat a few thousand names and values, so they share one copy of each. */
const WORDS = new Map<string, string>();
const MAX_WORDS = 20_000;

/** Undefined for a template that Angular's own parser rejects. */
export function parseTemplate(text: string, parse = parseMarkup): Template | undefined {
  const roots = parse(text);
  if (!roots) return undefined;
  const elements: TemplateElement[] = [];
  const pipes: PipeUse[] = [];
  const notePipes = (expression: string, parent: TemplateElement | undefined, isEmbedded: boolean): void => {
    for (const name of pipesIn(expression)) pipes.push({ name: shared(name), parent, isEmbedded });
  };
  const pending: { node: MarkupNode; place: Place }[] = [];
  const descend = (children: readonly MarkupNode[], place: Place): void => {
    for (const node of children.toReversed()) pending.push({ node, place });
  };
  descend(roots, { parent: undefined, isEmbedded: false });
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, place } = next;
    const { parent, isEmbedded } = place;
    if (node.kind === 'text') notePipes(interpolationsIn(node.value), parent, isEmbedded);
    else if (node.kind === 'letDeclaration') notePipes(node.value, parent, isEmbedded);
    else if (node.kind === 'block') {
      for (const { expression } of node.parameters) notePipes(expression, parent, isEmbedded);
      descend(node.children, { parent, isEmbedded: true });
    } else if (node.kind === 'element') {
      const star = node.attrs.find(({ name }) => name.startsWith('*'));
      const template = star && starTemplate(star, place);
      if (star) notePipes(star.value, parent, isEmbedded);
      if (template) elements.push(template);
      const element = plainElement(node, template ? { parent: template, isEmbedded: true } : place);
      elements.push(element);
      for (const { name, value } of node.attrs)
        if (value.includes('|'))
          notePipes(name.startsWith('[') ? value : interpolationsIn(value), element, element.isEmbedded);
      if (!element.attributes.includes('ngNonBindable'))
        descend(node.children, {
          parent: element,
          isEmbedded: element.isEmbedded || element.isTemplate || element.name === 'ng-content',
        });
    }
  }
  return { elements, pipes, mentionsInjector: /injector/i.test(text) };
}

export function attributeOf({ attributes, values }: TemplateElement, name: string): string | undefined {
  const index = attributes.indexOf(name);
  return index < 0 ? undefined : values[index];
}

function plainElement({ name, attrs }: MarkupElement, { parent, isEmbedded }: Place): TemplateElement {
  const attributes = new Map<string, string>();
  for (const attribute of attrs) {
    const found = BINDING.exec(attribute.name);
    const bound = found && (found[1] ?? found[2] ?? found[3] ?? found[4] ?? found[5]);
    if (attribute.name.startsWith('[(')) attributes.set(`${bound}Change`, '');
    if (bound) attributes.set(bound, attributes.get(bound) ?? '');
    else if (!/^[*#]/.test(attribute.name))
      attributes.set(attribute.name, attribute.value.includes('{{') ? '' : attribute.value);
  }
  const localName = shared(name.slice(name.lastIndexOf(':') + 1));
  const isTemplate = localName === 'ng-template';
  const [names, values] = [[...attributes.keys()].map(shared), [...attributes.values()].map(shared)];
  return { name: localName, attributes: names, values, parent, isEmbedded, isTemplate, isHandedOn: isTemplate };
}

/** `*ngFor="let a of list"` is `<ng-template ngFor [ngForOf]="list">`. Every word is taken for a possible key. */
function starTemplate({ name, value }: MarkupAttribute, { parent, isEmbedded }: Place): TemplateElement {
  const directive = name.slice(1);
  const keys = (value.match(/[a-z]\w*/gi) ?? [])
    .slice(1)
    .map((word) => directive + word.charAt(0).toUpperCase() + word.slice(1));
  const attributes = [...new Set([directive, ...keys])].map(shared);
  return {
    name: 'ng-template',
    attributes,
    values: attributes.map(() => ''),
    parent,
    isEmbedded,
    isTemplate: true,
    isHandedOn: !IN_PLACE_DIRECTIVES.includes(directive),
  };
}

function shared(word: string): string {
  const known = WORDS.get(word);
  if (known !== undefined) return known;
  if (WORDS.size >= MAX_WORDS) WORDS.clear();
  const copy = ownCopy(word);
  WORDS.set(copy, copy);
  return copy;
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
