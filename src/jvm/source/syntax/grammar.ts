// The CommonJS build is the one that works in a CommonJS bundle; the other reads `import.meta.url`.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import TreeSitter = require('web-tree-sitter');
import type { Host } from '../../../model/host';
import { JAVA_LIMITS } from '../limits';

/** A node of tree-sitter's tree, copied out of WebAssembly memory, without punctuation and comments. */
export interface Node {
  readonly type: string;
  readonly field: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly children: Node[];
}

export interface Tree {
  readonly root: Node;
  /** It has a syntax error, or is nested beyond the limit. */
  readonly broken: boolean;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

const DROPPED = new Set('( ) { } [ ] ; , @ " = line_comment block_comment'.split(' '));
/** Their text tells all. */
const LEAVES = new Set(
  `identifier type_identifier scoped_identifier string_literal integral_type floating_point_type throws permits`.split(
    ' ',
  ),
);
/** The parser needs about one progress report for each hundred steps; only error recovery gone wild needs more. */
const CHARACTERS_PER_REPORT = 4;
/** In a run of hundreds of errors each step takes longer than the last. Sound code needs under a hundredth of this. */
const PATIENCE = { ms: 300, charactersPerMs: 20 };

let runtime: Promise<void> | undefined;
let loaded: { parser: TreeSitter.Parser; language: TreeSitter.Language } | undefined;

/** tree-sitter's Java parser. The grammar is loaded at the first parse, so a run from the cache never pays for it. */
export class Grammar {
  private constructor(private readonly host: Host) {}

  static async create(host: Host): Promise<Grammar> {
    await (runtime ??= startRuntime(host));
    return new Grammar(host);
  }

  parse(text: string): Tree {
    const tree = this.run(text);
    if (!tree) return { root: { type: 'ERROR', field: undefined, start: 0, end: 0, children: [] }, broken: true };
    const cursor = tree.walk();
    try {
      const { root, truncated } = copyTree(cursor, tree.language);
      return { root, broken: truncated || tree.rootNode.hasError };
    } finally {
      cursor.delete();
      tree.delete();
    }
  }

  private run(text: string): TreeSitter.Tree | null {
    const { parser } = (loaded ??= load(this.host));
    let reports = 100 + text.length / CHARACTERS_PER_REPORT;
    const deadline = performance.now() + PATIENCE.ms + text.length / PATIENCE.charactersPerMs;
    const givesUp = (): boolean => --reports < 0 || performance.now() > deadline;
    // The lexer takes NUL for the end of the text, even in a string.
    const tree = parser.parse(text.replaceAll('\0', ' '), null, { progressCallback: givesUp });
    if (!tree) parser.reset();
    return tree;
  }
}

/** Compiling on this thread is quicker than waiting for another to do it. */
function startRuntime(host: Host): Promise<void> {
  const module = new WebAssembly.Module(host.asset('web-tree-sitter.wasm'));
  return TreeSitter.Parser.init({
    instantiateWasm: (imports: object, receive: (instance: object, module: object) => void) =>
      receive(new WebAssembly.Instance(module, imports), module),
  });
}

function load(host: Host): NonNullable<typeof loaded> {
  const language = TreeSitter.Language.loadSync(new WebAssembly.Module(host.asset('tree-sitter-java.wasm')));
  return { parser: new TreeSitter.Parser().setLanguage(language), language };
}

function copyTree(cursor: TreeSitter.TreeCursor, language: TreeSitter.Language): { root: Node; truncated: boolean } {
  const { types, fields } = language;
  const root: Node = { type: 'program', field: undefined, start: 0, end: cursor.endIndex, children: [] };
  const parents = [root];
  let truncated = false;
  if (!cursor.gotoFirstChild()) return { root, truncated };
  for (;;) {
    const typeId = cursor.nodeTypeId;
    const type = types[typeId] ?? (language.nodeTypeForId(typeId) || 'ERROR');
    if (!DROPPED.has(type)) {
      const field = fields[cursor.currentFieldId] ?? undefined;
      const node: Node = { type, field, start: cursor.startIndex, end: cursor.endIndex, children: [] };
      parents.at(-1)?.children.push(node);
      if (parents.length >= JAVA_LIMITS.syntaxNesting) truncated = true;
      else if (!LEAVES.has(type) && cursor.gotoFirstChild()) {
        parents.push(node);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      parents.pop();
      if (parents.length === 0) return { root, truncated };
      cursor.gotoParent();
    }
  }
}

export function child(node: Node | undefined, field: string): Node | undefined {
  return node?.children.find((candidate) => candidate.field === field);
}

export function childOfType(node: Node | undefined, type: string): Node | undefined {
  return node?.children.find((candidate) => candidate.type === type);
}
