import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import only the folders before it. */
const LAYERS = [
  'util',
  'syntax',
  'project',
  'semantics',
  'style',
  'fixes',
  'rules',
  'engine',
  'runners',
  'review',
  'github',
  'app',
  'cli',
];
const PURE_LAYERS = ['util', 'syntax', 'project', 'semantics', 'style', 'fixes', 'rules', 'engine', 'review'];

/** Likewise inside semantics/. */
const SEMANTIC_LAYERS = [
  'core',
  'library',
  'symbols',
  'expressions',
  'initializers',
  'copies',
  'safety',
  'interpreter',
  'nested',
  'flow',
];

function laterFolders(layers, layer) {
  return layers.slice(layers.indexOf(layer) + 1).map((folder) => ({
    regex: `^(\\.\\./)+${folder}/`,
    message: `${layer}/ must not know ${folder}/.`,
  }));
}

function restrictImports(folder, patterns) {
  return { files: [`src/${folder}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function forbiddenImports(layer) {
  const patterns = [
    ...laterFolders(LAYERS, layer),
    { regex: '/semantics/(?!index\\.js$)', message: 'Import from semantics/index.js.' },
  ];
  if (PURE_LAYERS.includes(layer)) {
    patterns.push({ regex: '^node:(fs|child_process|https?|net)', message: `${layer}/ does no I/O.` });
  }
  if (layer !== 'app') patterns.push({ regex: '^probot', message: 'Only app/ knows Probot.' });
  return patterns;
}

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  LAYERS.map((layer) => restrictImports(layer, forbiddenImports(layer))),
  SEMANTIC_LAYERS.map((layer) =>
    restrictImports(`semantics/${layer}`, [
      ...forbiddenImports('semantics'),
      ...laterFolders(SEMANTIC_LAYERS, layer),
      { regex: '^\\.\\./index\\.js$', message: 'semantics/index.js is for other folders.' },
    ]),
  ),
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
