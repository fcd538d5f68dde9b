// The general rules, and the layout of src/. The rules that need types are in .oxlintrc.json.
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/. Each may import only from those before it. */
const LAYERS = [
  'hashing',
  'releases',
  'runtime',
  'scalar',
  'hash',
  'regex',
  'idioms',
  'builtins',
  'io',
  'modules',
  'testing',
  'language',
  'translate',
  'engines',
  'explorer',
  'cli',
];

const BROWSER_SAFE = 'The library also runs in a browser: only io/, modules/core/, engines/ and cli/ may use Node.';

const NO_DOM = 'Only explorer/ runs in a page alone.';
const DOM_GLOBALS = Object.keys(globals.browser).filter((name) => !(name in globals.node));

const NO_TERMINAL = 'This layer returns reports. Only cli/ and explorer/ read flags, print or draw.';

/** The layers that a command, a test and (but for engines/) the explorer all call. */
const SILENT_LAYERS = ['language', 'translate', 'engines'];
const TERMINAL_PACKAGES = '^(commander|cli-progress|picocolors|preact|node:(console|process|tty))(/|$)';
const TERMINAL_PROPERTIES = ['stdin', 'stdout', 'stderr', 'argv', 'exit', 'exitCode', 'emitWarning'];

/** A program of its own, which an engine starts. */
const HELPER_PROGRAMS = ['src/engines/runs/restore-after-crash.ts'];

function importRules(layer, position, folder = layer) {
  const later = LAYERS.slice(position + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: `Imports point up this list only: ${LAYERS.join(', ')}.`,
    });
  }
  if (position < LAYERS.indexOf('explorer')) {
    patterns.push({ regex: '^(\\.\\./)*\\.\\.(/index)?$', message: 'Import from the file that defines the name.' });
  }
  if (layer === 'modules') {
    patterns.push({
      regex: '/hash/(bucket-table|entry-store|plain-body|walker)$',
      message: "Modules use hash/xs, as an XS module would, and never the table's arrays.",
    });
  }
  if (layer === 'explorer') {
    // These few files only spell and read text, and know nothing of hashes.
    patterns.push({
      regex: `^(\\.\\./)+(${LAYERS.slice(0, LAYERS.indexOf('modules')).join('|')})/(?!(quote|text|operators/(utf8|numbers))$)`,
      message: "The explorer draws only what the package's public API gives.",
    });
  }
  const usesNode = ['io', 'engines', 'cli'].includes(layer) || folder === 'modules/core';
  const nodeGlobals = usesNode ? [] : ['Buffer', 'process', 'require', '__dirname'];
  if (!usesNode) patterns.push({ regex: '^node:', message: BROWSER_SAFE });
  const isSilent = SILENT_LAYERS.includes(layer);
  if (isSilent) patterns.push({ regex: TERMINAL_PACKAGES, message: NO_TERMINAL });
  if (isSilent) patterns.push({ regex: '^(\\.\\./)+io(/|$)', message: NO_TERMINAL });
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...nodeGlobals.map((name) => ({ name, message: BROWSER_SAFE })),
        ...(layer === 'explorer' ? [] : DOM_GLOBALS).map((name) => ({ name, message: NO_DOM })),
        ...(isSilent ? [{ name: 'console', message: NO_TERMINAL }] : []),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'ported'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  LAYERS.map((layer, position) => importRules(layer, position)),
  importRules('modules', LAYERS.indexOf('modules'), 'modules/core'),
  {
    files: SILENT_LAYERS.map((layer) => `src/${layer}/**`),
    ignores: HELPER_PROGRAMS,
    rules: {
      'no-restricted-properties': [
        'error',
        ...TERMINAL_PROPERTIES.map((property) => ({ object: 'process', property, message: NO_TERMINAL })),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "CallExpression[callee.object.name='process'][callee.property.name=/^(on|once|addListener)$/][arguments.0.value!='exit']",
          message: "Signals are the caller's to handle: take an AbortSignal.",
        },
        { selector: 'ImportExpression[source.value=/\\.\\.\\u002f(cli|explorer)\\u002f/]', message: NO_TERMINAL },
      ],
    },
  },
);
