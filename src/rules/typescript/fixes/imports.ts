import type ts from 'typescript';
import { namePath } from '../../../typescript/compiler';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { moduleIndexOf, type Import } from '../../../typescript/evaluator/module-index';
import { ClassValue, type Value } from '../../../typescript/evaluator/values';
import { folderOf, relativePath } from '../../../typescript/files';
import { newlineOf, quoted } from './style';

export interface Splice {
  readonly file: ts.SourceFile;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A package's specifier, or a file of the workspace. */
type Source = string | ts.SourceFile;

/** The imports that one fix needs. Each method returns the code to write, or undefined if the name cannot be had. */
export class Imports {
  private readonly added = new Map<ts.SourceFile, Map<Source, Set<string>>>();
  private readonly rewritten: Splice[] = [];

  constructor(private readonly ev: Evaluator) {}

  refer(file: ts.SourceFile, value: Value, written: ts.Node | undefined): string | undefined {
    const { ts, sources } = this.ev;
    if (value instanceof ClassValue && value.inWorkspace) {
      const isTopLevel = ts.isSourceFile(value.node.parent);
      return isTopLevel ? this.declaredName(file, value.scope.module.file, value.name) : undefined;
    }
    const name = written && ts.isTypeReferenceNode(written) ? written.typeName : written;
    if (name && sources.owns(name) && /^[\w$]+(\.[\w$]+)*$/.test(name.getText())) return this.copy(file, name);
    if (typeof value === 'string') return quoted(file, value);
    const model = value instanceof ClassValue && sources.libraries.packageModelledBy(value.scope.module.file);
    return model ? this.importName(file, model, value.name) : undefined;
  }

  importName(file: ts.SourceFile, from: Source, name: string): string | undefined {
    if (from === file) return name;
    const { imports, declarations } = moduleIndexOf(this.ev.ts, file);
    const existing = [...imports].find(([, imported]) => imported.name === name && this.sourceOf(imported) === from);
    if (existing) return this.makeValue(file, existing[0]);
    if (imports.has(name) || declarations.has(name)) return undefined;
    const bySource = this.added.get(file) ?? new Map<Source, Set<string>>();
    this.added.set(file, bySource.set(from, (bySource.get(from) ?? new Set<string>()).add(name)));
    return name;
  }

  makeValue(file: ts.SourceFile, local: string): string | undefined {
    const { ts } = this.ev;
    const imported = moduleIndexOf(ts, file).imports.get(local);
    if (!imported?.typeOnly) return imported && local;
    const { node } = imported;
    const clause = ts.findAncestor(node, ts.isImportClause);
    const marked = clause?.isTypeOnly ? clause : node;
    const start = marked.getStart();
    if (this.rewritten.some((splice) => splice.file === file && splice.start === start)) return undefined;
    this.rewritten.push({ file, start, end: start + (/^type\s*/.exec(marked.getText())?.[0].length ?? 0), text: '' });
    const siblings =
      clause?.isTypeOnly && ts.isImportSpecifier(node) ? node.parent.elements.filter((other) => other !== node) : [];
    for (const sibling of siblings)
      this.rewritten.push({ file, start: sibling.getStart(), end: sibling.getStart(), text: 'type ' });
    return local;
  }

  redirect(file: ts.SourceFile, local: string, to: ts.SourceFile): string | undefined {
    const { ts } = this.ev;
    const imported = moduleIndexOf(ts, file).imports.get(local);
    if (!imported || !ts.isImportSpecifier(imported.node) || this.sourceOf(imported) === to) return undefined;
    const { node, specifier, name } = imported;
    if (!moduleIndexOf(ts, to).exports.has(name)) return undefined;
    const { elements } = node.parent;
    const path = quoted(file, this.specifierOf(file, to));
    if (elements.length === 1 && !node.parent.parent.name) {
      this.rewritten.push({ file, start: specifier.getStart(), end: specifier.end, text: path });
      return local;
    }
    const others = elements.filter((other) => other !== node).map((other) => other.getText());
    const statement = specifier.parent;
    this.rewritten.push({
      file,
      start: statement.getStart(),
      end: statement.getStart(),
      text: `import { ${node.getText()} } from ${path};${newlineOf(file)}`,
    });
    this.rewritten.push({
      file,
      start: node.parent.getStart(),
      end: node.parent.end,
      text: `{ ${others.join(', ')} }`,
    });
    return local;
  }

  splices(): Splice[] {
    const added = [...this.added].flatMap(([file, bySource]) =>
      [...bySource].map(([from, names]) => this.addition(file, from, [...names])),
    );
    return [...this.rewritten, ...added];
  }

  /** Joins an import from the same place if there is one, and else follows the last import. */
  private addition(file: ts.SourceFile, from: Source, names: readonly string[]): Splice {
    const { ts } = this.ev;
    const imports = [...moduleIndexOf(ts, file).imports.values()];
    const isJoinable = (imported: Import): boolean =>
      ts.isImportSpecifier(imported.node) && !imported.node.parent.parent.isTypeOnly;
    const sibling = imports.findLast((imported) => this.sourceOf(imported) === from && isJoinable(imported))?.node;
    if (sibling) return { file, start: sibling.end, end: sibling.end, text: `, ${names.join(', ')}` };
    const last = file.statements.findLast(ts.isImportDeclaration);
    const semicolon = last && !last.getText().endsWith(';') ? '' : ';';
    const line = `import { ${names.join(', ')} } from ${quoted(file, typeof from === 'string' ? from : this.specifierOf(file, from))}${semicolon}`;
    const at = last ? last.end : (file.statements[0]?.getStart() ?? 0);
    return { file, start: at, end: at, text: last ? newlineOf(file) + line : line + newlineOf(file) };
  }

  /** A top-level name of one file, for use in another. */
  private declaredName(file: ts.SourceFile, home: ts.SourceFile, name: string): string | undefined {
    const { ts, sources } = this.ev;
    if (file === home) return name;
    const { exports, declarations } = moduleIndexOf(ts, home);
    const isIt = ({ node }: Import): boolean => {
      const local = ts.getNameOfDeclaration(ts.isImportSpecifier(node) || ts.isImportClause(node) ? node : undefined);
      const declared = local && ts.isIdentifier(local) ? sources.symbols.at(local) : undefined;
      return declared?.declarations.some((each) => each === declarations.get(name)) ?? false;
    };
    const existing = [...moduleIndexOf(ts, file).imports].find(([, imported]) => isIt(imported));
    if (existing) return this.makeValue(file, existing[0]);
    const exported = exports.get(name);
    return exported && 'local' in exported && exported.local === name ? this.importName(file, home, name) : undefined;
  }

  /** `TYPES.Mailer` as another file wrote it. */
  private copy(file: ts.SourceFile, written: ts.Node): string | undefined {
    const { ts } = this.ev;
    const home = written.getSourceFile();
    const [root = '', ...rest] = ts.isExpression(written) ? namePath(ts, written) : written.getText().split('.');
    const { imports, declarations } = moduleIndexOf(ts, home);
    const imported = imports.get(root);
    let local: string | undefined;
    if (imported && home === file) local = this.makeValue(file, root);
    else if (imported && imported.name !== '*' && imported.name !== 'default')
      local = this.importName(file, this.sourceOf(imported), imported.name);
    else if (declarations.has(root)) local = this.declaredName(file, home, root);
    return local && [local, ...rest].join('.');
  }

  private sourceOf({ specifier }: Import): Source {
    return this.ev.sources.resolve(specifier) ?? specifier.text;
  }

  private specifierOf(file: ts.SourceFile, target: ts.SourceFile): string {
    const { ts, loadOrder } = this.ev;
    const relatives = [...moduleIndexOf(ts, file).imports.values()]
      .map(({ specifier }) => specifier.text)
      .filter((text) => text.startsWith('.'));
    const needsExtension = relatives.length
      ? relatives.some((text) => /\.[cm]?js$/.test(text))
      : loadOrder?.format === 'module';
    const path = relativePath(folderOf(file.fileName), target.fileName).replace(
      /\.([cm]?)tsx?$/,
      needsExtension ? '.$1js' : '',
    );
    return path.startsWith('../') ? path : `./${path}`;
  }
}
