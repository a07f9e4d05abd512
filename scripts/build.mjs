// Bundles the sources into dist/. Each file arrives by rename, so a build never breaks a running shell.

import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** The zip library is larger than the whole shell, so it gets a file that only export loads. */
const archiverApart = {
  name: 'archiver-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^archiver$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './archiver.cjs', external: true },
    );
  },
};

// CommonJS, because Node 20 starts it sooner than a module and can cache its compiled code.
const result = await build({
  absWorkingDir: root,
  entryPoints: {
    launch: 'shell/launch.ts',
    hlsh: 'shell/main.ts',
    'synthesis-thread': 'commands/synthesis-thread.ts',
    'explore-worker': 'src/explore/worker.ts',
    'explore-task': 'src/explore/slurm-task.ts',
    library: 'library/index.ts',
    apcc: 'src/host/apcc.ts',
    archiver: 'archiver',
  },
  plugins: [archiverApart],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  minifyWhitespace: true,
  metafile: true,
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1));

const viewer = await build({
  absWorkingDir: root,
  entryPoints: ['viewer/main.ts', 'viewer/style.css'],
  outdir: 'dist',
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1));

function viewerPage() {
  const [script, style] = viewer.outputFiles.map(({ text }) => text);
  return readFileSync(join(root, 'viewer', 'page.html'), 'utf8')
    .replace('<!-- style -->', () => `<style>${style}</style>`)
    .replace('<!-- script -->', () => `<script>${script}</script>\n<!--\n${licenses(viewer).join('\n')}-->`);
}

function publish(path, text) {
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text);
  renameSync(temporary, path);
}

/** The package has no dependencies, because they are all in the bundles. Their licences go with them. */
function licenses({ metafile }) {
  const inputs = Object.keys(metafile.inputs);
  const folders = new Set(
    inputs.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean),
  );
  return [...folders].sort().map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`===== ${name} (${license}) =====`, ...texts.map(read)].join('\n\n');
  });
}

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

for (const file of result.outputFiles) {
  // The launcher reads each byte as a character, which is quickest; regular expressions may hold wider ones.
  const text = file.text.replace(/[\x80-\uffff]/g, escape);
  // It tells a stale code cache by this last line.
  publish(file.path, `${text}// ${createHash('sha256').update(text).digest('hex')}`);
}
publish(join(root, 'dist', 'licenses.txt'), licenses(result).join('\n'));
publish(join(root, 'dist', 'viewer.html'), viewerPage());
