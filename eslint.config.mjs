import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** From the bottom up. A folder may import only from the layers below its own, and from what `BESIDE` lists. */
const LAYERS = [
  ['model'],
  ['project'],
  ['jvm'],
  ['spring', 'typescript'],
  ['rules', 'export'],
  ['service'],
  ['node'],
  ['server', 'tsplugin', 'cli', 'extension'],
];
const BESIDE = { cli: ['server'], extension: ['server'] };
const CORE = LAYERS.slice(0, -2).flat();

function importRules(folder, depth) {
  const level = LAYERS.findIndex((layer) => layer.includes(folder));
  const above = LAYERS.slice(level)
    .flat()
    .filter((other) => other !== folder && !BESIDE[folder]?.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./){${depth}}(${above.join('|')})(/|$)`,
      message: 'Imports point down the layers: see docs/architecture.md.',
    },
  ];
  if (folder !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  if (CORE.includes(folder)) {
    patterns.push({
      regex: '^((node:)?(fs|child_process|os|net|http|https)(/|$)|vscode-language(server|client)(/|$))',
      message: 'The core is handed a Host and knows no protocol.',
    });
  }
  return {
    files: [`src/${folder}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist/', '.cache/', '.vscode-test/', 'examples/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['src/**/*.ts', 'webview/**/*.ts', 'scripts/**/*.ts', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  LAYERS.flat().flatMap((folder) => [1, 2, 3, 4].map((depth) => importRules(folder, depth))),
  {
    files: ['webview/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/src/(?!model/|export/)', message: 'The webview shares only the model and exports.' }] },
      ],
    },
  },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
