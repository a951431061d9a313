import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/ that each one may import. Imports point one way. */
const LAYERS = {
  recording: [],
  figure: ['recording'],
  replay: ['recording', 'figure'],
  tables: ['recording', 'figure'],
  view: ['recording', 'figure'],
  viewer: ['recording', 'figure', 'replay', 'tables', 'view'],
  lab: ['recording', 'figure', 'replay', 'tables', 'viewer'],
  embed: ['recording', 'figure', 'replay', 'tables', 'viewer'],
};
const WITHOUT_DOM = ['recording', 'figure', 'replay', 'tables'];

function layerRules(name) {
  const others = Object.keys(LAYERS).filter((f) => f !== name && !LAYERS[name].includes(f));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})(/|$)`, message: `${name}/ is below that folder.` },
    name !== 'view' && { regex: '^@bokeh/', message: 'Only view/ imports BokehJS.' },
    name !== 'lab' && { regex: '^@(jupyterlab|lumino)/', message: 'Only lab/ imports JupyterLab.' },
  ].filter(Boolean);
  const dom = WITHOUT_DOM.includes(name) ? ['document', 'window', 'navigator'] : [];
  return {
    files: [`src/${name}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...dom],
    },
  };
}

export default defineConfig(
  { ignores: ['.venv', 'lib', 'dist', 'mpltracker', '**/test-results', '**/playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // A recording's text is only ever text.
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
      ],
    },
  },
  {
    files: ['tests/**', 'ui-tests/**', 'bench/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  Object.keys(LAYERS).map(layerRules),
);
