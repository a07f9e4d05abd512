// The flags that decide what a program means. Simulation and synthesis must agree on every one.

import { extname, join } from 'node:path';
import { installationRoot } from './installation.js';

export type Language = 'c' | 'c++';

/** Undefined for a file that is not compiled: a header or a bench's data. */
export function languageOf(path: string): Language | undefined {
  const extension = extname(path);
  if (extension === '.c') return 'c';
  return ['.cpp', '.cc', '.cxx', '.c++', '.cp', '.C', '.CPP'].includes(extension) ? 'c++' : undefined;
}

const meaning = [
  '-fwrapv',
  '-fsigned-char',
  '-ffp-contract=off',
  '-fcx-fortran-rules',
  '-fno-strict-aliasing',
  '-Wno-unknown-pragmas',
];

// The vendor's compilers are old, so users' code leans on what they let through.
const byLanguage: Record<Language, string[]> = {
  c: [
    '-std=gnu11',
    '-fcommon',
    '-fgnu89-inline',
    '-Wno-error=implicit-function-declaration',
    '-Wno-error=implicit-int',
    '-Wno-error=int-conversion',
    '-Wno-error=incompatible-function-pointer-types',
    '-Wno-error=return-mismatch',
  ],
  'c++': [
    '-std=gnu++14',
    '-fno-strict-return',
    '-fno-finite-loops',
    '-Wno-register',
    '-Wno-c++11-narrowing',
    '-Wno-reserved-user-defined-literal',
  ],
};

/** The user's flags come after ours, so that their `-std` and `-I` win. */
export function compilerFlags(language: Language, userFlags: string[]): string[] {
  // A C++ standard given to a C file, or the reverse, is an error to clang but not to the vendor's tool.
  const fitting = userFlags.filter(
    (flag) => !flag.startsWith('-std=') || flag.includes('++') === (language === 'c++'),
  );
  return [...meaning, ...byLanguage[language], ...fitting, '-isystem', join(installationRoot, 'include')];
}
