import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/ that each one may import. Imports point one way. */
const LAYERS = {
  recording: [],
  figure: ['recording'],
  raster: ['recording', 'figure'],
  interaction: ['recording', 'figure'],
  interpreter: ['recording', 'figure'],
  replay: ['recording', 'figure', 'interaction', 'interpreter'],
  script: ['recording'],
  tables: ['recording', 'figure'],
  plot: ['recording', 'figure', 'raster', 'interaction'],
  viewer: ['recording', 'figure', 'raster', 'interaction', 'replay', 'script', 'tables', 'plot'],
  'hosts/lab': ['recording', 'viewer'],
  'hosts/page': ['recording', 'viewer'],
  'hosts/vscode': ['recording', 'viewer'],
  'hosts/widget': ['recording', 'viewer'],
};
const WITHOUT_DOM = [
  'recording',
  'figure',
  'raster',
  'interaction',
  'interpreter',
  'replay',
  'script',
  'tables',
];
/** The one folder that may import each of these packages. */
const OWNERS = {
  '^@bokeh/': 'plot',
  '^@(jupyterlab|lumino)/': 'hosts/lab',
  '^vscode$': 'hosts/vscode',
};

function layerRules(name) {
  const others = Object.keys(LAYERS)
    .filter((folder) => folder !== name && !LAYERS[name].includes(folder))
    .map((folder) => folder.replace('hosts/', '(hosts/)?'));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
      message: `${name}/ may not use that folder.`,
    },
    ...Object.entries(OWNERS)
      .filter(([, owner]) => owner !== name)
      .map(([regex, owner]) => ({ regex, message: `Only ${owner}/ imports that package.` })),
  ];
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
  {
    ignores: [
      '.venv',
      'lib',
      'dist',
      'docs/_build',
      'fidelity/results',
      'mpltracker',
      '**/test-results',
      '**/playwright-report',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'max-lines-per-function': ['error', { max: 60 }],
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
