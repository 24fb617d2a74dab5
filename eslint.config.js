import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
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
    files: ['src/fallback/tables/*.ts', 'test/**'],
    rules: { 'no-loss-of-precision': 'off' },
  },
);
