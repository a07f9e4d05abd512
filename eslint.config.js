import { posix } from 'node:path';
import javascript from '@eslint/js';
import typescript from 'typescript-eslint';

/** Code may import only from its own layer and earlier ones. */
const layers = [
  'src/messages',
  'src/host',
  'src/directives',
  'src/device',
  'src/rtl/netlist',
  'src/design',
  'src/project',
  'src/ir',
  'src/analysis',
  'src/frontend',
  'src/transform',
  'src/schedule',
  'src/bind',
  'src/rtl',
  'src/interface',
  'src/report',
  'src/sim',
  'src/export',
  'src',
  'src/explore',
  'commands',
  'library',
  'shell',
];

/** The narrowest layer that holds the path. */
function layerOf(path) {
  const name = posix.relative(import.meta.dirname, path).replace(/\.[jt]s$/, '');
  const holders = layers.filter((layer) => name === layer || name.startsWith(`${layer}/`));
  return layers.indexOf(holders.sort((a, b) => b.length - a.length)[0]);
}

const oneWayImports = {
  meta: { messages: { backwards: '{{from}} may not import from the later layer {{to}}.' } },
  create(context) {
    const from = layerOf(context.filename);
    function check({ source }) {
      if (from < 0 || !source?.value?.startsWith('.')) return;
      const to = layerOf(posix.join(posix.dirname(context.filename), source.value));
      if (to > from)
        context.report({
          node: source,
          messageId: 'backwards',
          data: { from: layers[from], to: layers[to] },
        });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

export default [
  { ignores: ['dist/'] },
  javascript.configs.recommended,
  ...typescript.configs.recommended,
  {
    files: ['**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { hlsh: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'hlsh/one-way-imports': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
];
