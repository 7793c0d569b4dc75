import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { floorsRule } from './scripts/lint/floors-rule.mjs';

const folder = (name) => `^(\\.\\./)+${name}/`;
const NODE = `^(node:|(${builtinModules.join('|')})$)`;
const ELECTRON = '^electron$';
const INTERFACE = '^(react|react-dom|regl|zustand)(/|$)';

const OWN_PATHS = { regex: '^pathe$', message: 'It mangles shares and drive roots; use shared/files/paths.' };

/** Forbids the files of one folder to import what the patterns match. */
function boundary(name, message, patterns) {
  return {
    files: [`${name}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [OWN_PATHS, ...patterns.map((regex) => ({ regex, message }))] },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['out', 'dist', '.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // tsc knows each runtime's globals.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: ['tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['shared/**', 'renderer/**'],
    plugins: { veneer: { rules: { floors: floorsRule } } },
    rules: { 'veneer/floors': 'error' },
  },
  boundary('shared', 'shared/ runs in a page, a worker and Node, and imports no host.', [
    NODE,
    ELECTRON,
    INTERFACE,
    '^@shaders/',
    folder('(renderer|electron|cli|shaders)'),
  ]),
  {
    files: ['shared/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'] },
  },
  boundary('renderer', 'renderer/ imports only shared/ and shaders/.', [
    NODE,
    ELECTRON,
    folder('(electron|cli)'),
  ]),
  boundary('electron', 'electron/ imports only shared/.', ['^@shaders/', folder('(renderer|cli|shaders)')]),
  boundary('electron/files', 'The file service is plain Node.', [
    ELECTRON,
    '^\\.\\./[^.]',
    folder('(renderer|cli)'),
  ]),
  boundary('cli', 'cli/ imports only shared/ and electron/files/.', [
    ELECTRON,
    '^@shaders/',
    folder('(renderer|shaders)'),
    `${folder('electron')}(?!files/)`,
  ]),
);
