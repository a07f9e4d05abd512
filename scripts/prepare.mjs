// npm's `prepare` step: builds dist/ before the package is packed.
//
// For `npm install --global` of a git URL, npm means to install the build tools into its temporary
// clone, but passes --global on. The clone then has no tools, and is linked into the place where the
// package is about to be unpacked. Both are put right here.

import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const {
  npm_config_global_prefix: prefix,
  npm_package_name: name,
  _PACOTE_NO_PREPARE_: isClone,
} = process.env;

if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  const words = [
    'ci',
    '--global=false',
    '--location=project',
    '--prefix',
    root,
    '--include=dev',
    '--ignore-scripts',
  ];
  execFileSync('npm', [...words, '--no-audit', '--no-fund'], { cwd: root, stdio: ['ignore', 2, 2] });
}

if (isClone && prefix && name) {
  const target = join(prefix, 'lib', 'node_modules', name);
  if (
    existsSync(target) &&
    lstatSync(target).isSymbolicLink() &&
    realpathSync(target) === realpathSync(root)
  ) {
    unlinkSync(target);
    mkdirSync(target);
  }
}

await import('./build.mjs');
