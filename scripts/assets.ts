/** The files that `Host.asset` serves from `dist/`, each with its source relative to the project's root. */
export const ASSETS: Readonly<Record<string, string>> = {
  'web-tree-sitter.wasm': 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'tree-sitter-java.wasm': 'node_modules/tree-sitter-java/tree-sitter-java.wasm',
  'known-types.json': 'src/jvm/known-types/known-types.generated.json',
};
