import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const ENTRY_POINTS = 'faddeeva promises spectrum methods quad green scattering'.split(' ');

/** Imports run one way: entry point → arguments → backend → fallback → host. Only the host knows Node. */
function layer(files, above) {
  const patterns = [
    {
      regex: `^(\\.\\./){${files.split('/').length - 2}}(${above.join('|')})(/|$)`,
      allowTypeImports: true,
    },
    ...(files.includes('host') ? [] : [{ regex: '^node:' }]),
  ];
  return {
    files: [files],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

const ABOVE_FALLBACK = [...ENTRY_POINTS, 'arguments', 'backend'];

export default defineConfig(
  layer('src/arguments/*.ts', ENTRY_POINTS),
  layer('src/backend/*.ts', [...ENTRY_POINTS, 'arguments']),
  layer('src/fallback/*.ts', ABOVE_FALLBACK),
  layer('src/fallback/*/*.ts', ABOVE_FALLBACK),
  layer('src/host/*.ts', [...ABOVE_FALLBACK, 'fallback']),
  { ignores: ['build', 'dist', 'prebuilds'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,tools,bench,examples}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { console: false, process: false, URL: false } },
  },
  {
    // Programs that run elsewhere: in a browser, or in a project that has installed the package.
    files: ['test/platforms/{page,programs}/*'],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // A generator prints the shortest digits that give each double; this rule cannot tell.
    files: ['src/math/tables/*.ts', 'test/**'],
    rules: { 'no-loss-of-precision': 'off' },
  },
  {
    // A user must be able to copy an example out of the checkout.
    files: ['examples/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration)[source.value=/^(\\W|file:)/]:not([source.value=/^@/])',
          message: 'An example imports only faddeeva, Node and npm packages.',
        },
      ],
    },
  },
);
