import type ts from 'typescript';
import { walk, type Compiler } from '../compiler';
import { parse, setParent } from './parse';

/** A declaration that can be parsed by itself. */
type Deferrable =
  ts.FunctionLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.VariableDeclaration;

/** All children of those declarations but the name and the modifiers. */
const DEFERRED_FIELDS = [
  'asteriskToken',
  'questionToken',
  'exclamationToken',
  'typeParameters',
  'heritageClauses',
  'parameters',
  'type',
  'equalsGreaterThanToken',
  'body',
  'members',
  'initializer',
];

/** What takes the place of a declaration that is nested too deeply for the parser. Its value is unknown. */
const TOO_DEEP = 'function f() { return tooDeep(); } var v = tooDeep(); interface I {} type T = unknown;';

const prototypes = new WeakMap<Compiler, object>();

/** The nearest, unless the node is in its name or modifiers. */
export function declarationAround(ts: Compiler, node: ts.Node): Deferrable | undefined {
  let inner: ts.Node | undefined;
  for (let outer = node; !ts.isSourceFile(outer); inner = outer, outer = outer.parent) {
    if (isDeferrable(ts, outer)) return inner && (inner === outer.name || ts.isDecorator(inner)) ? undefined : outer;
  }
  return undefined;
}

/** Puts a node in the declaration's place that parses it from the file's text when one of its other children is read. */
export function defer(ts: Compiler, declaration: Deferrable): void {
  const { kind, pos, end, flags, parent, name } = declaration;
  const modifiers = ts.canHaveModifiers(declaration) ? declaration.modifiers : undefined;
  const fields = { pos, end, kind, flags, parent, name, modifiers, parsed: undefined };
  const standIn: ts.Node = Object.assign(Object.create(prototypeFor(ts, declaration)), fields);
  if (name) setParent(name, standIn);
  for (const modifier of modifiers ?? []) setParent(modifier, standIn);
  replaceChild(parent, declaration, standIn);
}

/** Whether it has yet to be parsed. */
export function isDeferred(node: ts.Node): boolean {
  return 'parsed' in node && node.parsed === undefined;
}

function isDeferrable(ts: Compiler, node: ts.Node): node is Deferrable {
  if (ts.isClassElement(node) && !ts.isClassLike(node.parent)) return false;
  if (ts.isFunctionLike(node)) return 'body' in node && node.body !== undefined;
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isVariableDeclaration(node);
}

function replaceChild(parent: ts.Node, child: ts.Node, replacement: ts.Node): void {
  for (const key in parent) {
    const value: unknown = Reflect.get(parent, key);
    if (value === child) return void Reflect.set(parent, key, replacement);
    const index = Array.isArray(value) ? indexAt(value, child.end) : -1;
    if (Array.isArray(value) && value[index] === child) return void (value[index] = replacement);
  }
}

/** That of the first node which reaches the position. A generated file may have very many. */
function indexAt(nodes: readonly ts.TextRange[], position: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.end ?? 0) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

function prototypeFor(ts: Compiler, sample: ts.Node): object {
  const known = prototypes.get(ts);
  if (known) return known;
  const prototype: object = Object.create(Object.getPrototypeOf(sample));
  for (const field of DEFERRED_FIELDS) {
    Object.defineProperty(prototype, field, {
      get(this: ts.Node & { parsed?: ts.Node }): unknown {
        return Reflect.get((this.parsed ??= parseAlone(ts, this)), field);
      },
    });
  }
  prototypes.set(ts, prototype);
  return prototype;
}

/** Its nodes get their positions in the file, and its children the stand-in as their parent. */
function parseAlone(ts: Compiler, standIn: ts.Node): ts.Node {
  const file = standIn.getSourceFile();
  const [head, tail] = surroundingsOf(ts, standIn, file);
  const shift = standIn.pos - head.length;
  const find = (text: string, matches: (node: ts.Node) => boolean): ts.Node | undefined => {
    const alone = parse(ts, file.fileName, text, { place: (position) => position + shift });
    let found: ts.Node | undefined;
    if (alone) walk(alone, (node) => (found ??= matches(node) ? node : undefined) === undefined);
    return found;
  };
  const isSame = ({ kind }: ts.Node): boolean => kind === standIn.kind;
  const parsed =
    find(head + file.text.slice(standIn.pos, standIn.end) + tail, isSame) ??
    find(TOO_DEEP, ts.isFunctionLike(standIn) ? ts.isFunctionLike : isSame);
  if (!parsed) throw new Error(`A declaration in ${file.fileName} could not be parsed.`);
  setParent(parsed, standIn.parent);
  parsed.forEachChild((child) => setParent(child, standIn));
  return parsed;
}

function surroundingsOf(ts: Compiler, node: ts.Node, file: ts.SourceFile): [head: string, tail: string] {
  if (ts.isClassElement(node)) return ['class C {', '}'];
  if (ts.isExpression(node)) return ['(', ')'];
  // `await` is a keyword at the top level of a module alone.
  return ts.isVariableDeclaration(node) ? ['var ', ts.isExternalModule(file) ? ';export {}' : ''] : ['', ''];
}
