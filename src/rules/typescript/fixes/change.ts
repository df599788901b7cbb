import type ts from 'typescript';
import type { Fix } from '../../../model/problem';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { ClassValue, type Value } from '../../../typescript/evaluator/values';
import { rangeIn } from '../../../typescript/sources';
import { Imports, type Splice } from './imports';
import { indentOf, newlineOf } from './style';

/** Gathers the edits of one fix. A step that cannot be made spoils the whole, which then gives no fix. */
export class Change {
  private readonly splices: Splice[] = [];
  private readonly imports: Imports;
  private isSpoiled = false;

  constructor(private readonly ev: Evaluator) {
    this.imports = new Imports(ev);
  }

  titled(title: string): Fix | undefined {
    const splices = [...this.imports.splices(), ...this.splices];
    if (this.isSpoiled || splices.length === 0) return undefined;
    // Insertions at one place are joined, so that no client can apply them in another order.
    const joined = new Map<string, Splice>();
    for (const splice of splices) {
      const key = `${splice.file.fileName} ${splice.start} ${splice.end}`;
      joined.set(key, { ...splice, text: (joined.get(key)?.text ?? '') + splice.text });
    }
    return {
      title,
      edits: [...joined.values()].map(({ file, start, end, text }) => ({ ...rangeIn(file, start, end), text })),
    };
  }

  /** Code that names a token, class or module in the file of `place`, importing it if need be. */
  refer(place: ts.Node | undefined, value: Value, written?: ts.Node): string {
    const isDeclaredLater =
      value instanceof ClassValue && value.scope.module.file === place?.getSourceFile() && value.node.pos > place.pos;
    if (isDeclaredLater) this.spoil();
    return this.needed(place && this.imports.refer(place.getSourceFile(), value, written));
  }

  /** The name under which the file of `place` has an export of a package or of a workspace file. */
  importName(place: ts.Node | undefined, from: string | ts.SourceFile, name: string): string {
    return this.needed(place && this.imports.importName(place.getSourceFile(), from, name));
  }

  /** Turns the `import type` of a name, in the file of `place`, into a value import. */
  importAsValue(place: ts.Node, name: string): this {
    this.needed(this.imports.makeValue(place.getSourceFile(), name));
    return this;
  }

  /** Imports a name from the file that declares it, in place of the barrel that it came through. */
  importDirectly(place: ts.Node, name: string, from: ts.SourceFile): this {
    this.needed(this.imports.redirect(place.getSourceFile(), name, from));
    return this;
  }

  replace(node: ts.Node, text: string): this {
    return this.splice(node, node.getStart(), node.end, text);
  }

  insertBefore(node: ts.Node, text: string): this {
    return this.splice(node, node.getStart(), node.getStart(), text);
  }

  insertAfter(node: ts.Node, text: string): this {
    return this.splice(node, node.end, node.end, text);
  }

  /** Puts a line above a statement or declaration, indented alike. */
  insertLineBefore(node: ts.Node, line: string): this {
    return this.insertBefore(node, line + newlineOf(node) + indentOf(node));
  }

  decorateClass(type: ts.ClassLikeDeclaration, decorator: string): this {
    return this.ev.ts.isClassDeclaration(type) ? this.insertLineBefore(type, decorator) : this.spoil();
  }

  /** Adds to a list such as `providers` in an object literal, and makes the list if there is none. */
  addToList(literal: ts.Node | undefined, key: string, item: string): this {
    const { ts } = this.ev;
    if (!literal || !ts.isObjectLiteralExpression(literal) || literal.properties.some(ts.isSpreadAssignment))
      return this.spoil();
    const property = literal.properties.find(
      ({ name }) => name && !ts.isComputedPropertyName(name) && name.text === key,
    );
    if (!property) return this.append(literal, literal.properties, `${key}: [${item}]`);
    if (ts.isShorthandPropertyAssignment(property)) return this.replace(property, `${key}: [...${key}, ${item}]`);
    if (!ts.isPropertyAssignment(property)) return this.spoil();
    const list = property.initializer;
    return ts.isArrayLiteralExpression(list)
      ? this.append(list, list.elements, item)
      : this.replace(list, `[...${list.getText()}, ${item}]`);
  }

  /** Adds an element, property or argument after the last, on a line of its own if that one is. */
  append(owner: ts.Node, items: readonly ts.Node[], item: string): this {
    const last = items.at(-1);
    const padding = this.ev.ts.isObjectLiteralExpression(owner) ? ' ' : '';
    if (!last) return this.splice(owner, owner.end - 1, owner.end - 1, padding + item + padding);
    const startsLine = /\n\s*$/.test(last.getSourceFile().text.slice(last.pos, last.getStart()));
    return this.insertAfter(last, startsLine ? `,${newlineOf(last)}${indentOf(last)}${item}` : `, ${item}`);
  }

  /** Removes a statement with the comments and blank lines above it. */
  remove(statement: ts.Node): this {
    return this.splice(statement, statement.pos, statement.end, '');
  }

  removeElement(element: ts.Node): this {
    const list = element.parent;
    if (!this.ev.ts.isArrayLiteralExpression(list)) return this.spoil();
    const index = list.elements.findIndex((each) => each === element);
    const [previous, next] = [list.elements[index - 1], list.elements[index + 1]];
    if (next) return this.splice(list, element.getStart(), next.getStart(), '');
    return previous
      ? this.splice(list, previous.end, element.end, '')
      : this.splice(list, list.getStart() + 1, list.end - 1, '');
  }

  spoil(): this {
    this.isSpoiled = true;
    return this;
  }

  private needed(code: string | undefined): string {
    if (code === undefined) this.spoil();
    return code ?? '';
  }

  private splice(place: ts.Node, start: number, end: number, text: string): this {
    if (!this.ev.sources.owns(place)) return this.spoil();
    this.splices.push({ file: place.getSourceFile(), start, end, text });
    return this;
  }
}
