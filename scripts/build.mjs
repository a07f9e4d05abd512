// Bundles the sources into dist/. Each file arrives by rename, so a build never breaks a running shell.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// CommonJS, because Node 20 starts it sooner than a module and can cache its compiled code.
const result = await build({
  absWorkingDir: dirname(dirname(fileURLToPath(import.meta.url))),
  entryPoints: {
    launch: 'shell/launch.ts',
    hlsh: 'shell/main.ts',
    'synthesis-thread': 'commands/synthesis-thread.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  external: ['synthesize', 'export/export']
    .filter((name) => !existsSync(new URL(`../src/${name}.ts`, import.meta.url)))
    .map((name) => `../src/${name}.js`),
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1));

for (const { path, text } of result.outputFiles) {
  // The launcher tells a stale code cache by this last line.
  const stamp = createHash('sha256').update(text).digest('hex');
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, `${text}// ${stamp}`);
  renameSync(temporary, path);
}
