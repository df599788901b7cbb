import type { ClassLookup } from '../../../../jvm/class-path';
import { packageOf } from '../../../../jvm/class-summary';
import type { ImportShape } from '../../../../jvm/source/syntax/import-shape';
import type { Structure } from '../../../../jvm/source/syntax/structure';
import { Token, type Tokens } from '../../../../jvm/source/syntax/tokens';
import type { TextEditor } from './text-editor';

/** Gives classes the shortest name that is safe in one file, and keeps its imports in step with the edits. */
export class Imports {
  private readonly added = new Set<string>();
  private readonly used = new Set<string>();
  private readonly released = new Set<string>();

  constructor(
    private readonly editor: TextEditor,
    private readonly tokens: Tokens,
    private readonly structure: Structure,
    private readonly classes: ClassLookup,
  ) {}

  /** How to write a class, given its binary name. */
  nameOf(binaryName: string): string {
    const [topLevel = '', ...nested] = binaryName.split('$');
    this.used.add(topLevel);
    return [this.canBeSimple(topLevel) ? simpleNameOf(topLevel) : topLevel, ...nested].join('.');
  }

  /** Its import goes if the edits leave no use of it. */
  release(binaryName: string): void {
    this.released.add(binaryName);
  }

  write(): void {
    const { editor, tokens } = this;
    for (const name of [...this.added].sort()) this.insert(name, name === [...this.added].sort()[0]);
    for (const { declaration, from, to } of this.structure.imports) {
      const { name } = declaration;
      const isUnused = this.released.has(name) && !this.used.has(name) && !this.isWritten(simpleNameOf(name));
      if (isUnused) editor.remove(tokens.start(from), tokens.end(to - 1));
    }
  }

  private canBeSimple(name: string): boolean {
    const { packageName, imports, types } = this.structure;
    const simpleName = simpleNameOf(name);
    const declarations = imports.map((shape) => shape.declaration);
    const imported = [...declarations.filter((each) => !each.onDemand).map((each) => each.name), ...this.added];
    if (types.some((type) => type.outer && type.simpleName === simpleName)) return false;
    const holder = imported.find((each) => simpleNameOf(each) === simpleName);
    if (holder !== undefined || packageOf(name) === packageName) return (holder ?? name) === name;

    const visible = [
      packageName,
      'java.lang',
      ...declarations.filter((each) => each.onDemand).map((each) => each.name),
    ];
    const hasRival = visible.some(
      (each) => each !== packageOf(name) && this.classes.find(each ? `${each}.${simpleName}` : simpleName),
    );
    if (visible.includes(packageOf(name)) && !hasRival) return true;
    if (this.isWritten(simpleName)) return false;
    this.added.add(name);
    return true;
  }

  /** Whether the name stands unqualified in the file once the edits are made. */
  private isWritten(simpleName: string): boolean {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at++) {
      if (tokens.is(at, simpleName) && tokens.kind(at - 1) !== Token.dot && !this.editor.removes(tokens.start(at)))
        return true;
    }
    return false;
  }

  private insert(name: string, isFirst: boolean): void {
    const { editor, tokens } = this;
    const line = `import ${name};`;
    const group = nearestGroup(
      name,
      this.structure.imports.filter(({ declaration }) => !declaration.isStatic),
    );
    const following = group.find(({ declaration }) => declaration.name > name);
    const last = group.at(-1);
    if (following)
      return editor.insert(tokens.start(following.from), `${line}\n${editor.indentAt(tokens.start(following.from))}`);
    if (last) return this.insertAfter(last.to - 1, `\n${editor.indentAt(tokens.start(last.from))}${line}`);
    if (tokens.is(0, 'package')) return this.insertAfter(tokens.afterName(1), `${isFirst ? '\n' : ''}\n${line}`);
    editor.insert(0, `${line}\n${name === [...this.added].sort().at(-1) ? '\n' : ''}`);
  }

  /** After a comment that ends the token's line, but before any more code on it. */
  private insertAfter(token: number, text: string): void {
    const { editor, tokens } = this;
    const lineEnd = editor.lineEnd(tokens.end(token));
    const endsLine = /^\s*(?:\/\/.*)?$/.test(editor.text.slice(tokens.end(token), lineEnd));
    editor.insert(endsLine ? lineEnd : tokens.end(token), text);
  }
}

/** The imports that share most of their package with `name`. With none, the JDK's are a group of their own. */
function nearestGroup(name: string, imports: readonly ImportShape[]): readonly ImportShape[] {
  for (let prefix = packageOf(name); prefix !== ''; prefix = packageOf(prefix)) {
    const group = imports.filter(({ declaration }) => `${declaration.name}.`.startsWith(`${prefix}.`));
    if (group.length > 0) return group;
  }
  const isJdk = (other: string): boolean => /^javax?\./.test(other);
  const alike = imports.filter(({ declaration }) => isJdk(declaration.name) === isJdk(name));
  return alike.length > 0 && !isJdk(name) ? alike : imports;
}

function simpleNameOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
