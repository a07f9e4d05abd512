// The C driver of a block with AXI4-Lite ports. Its text is in runtime/drivers, as C in which certain words
// stand for the names of the block, of a bundle and of an argument.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataWords } from '../design/buses.js';
import type { SlaveBundle, SlaveEntry, TopInterface } from '../design/top-interface.js';
import { installationRoot } from '../host/installation.js';
import { macroName, printAddresses } from './driver-addresses.js';
import { type IpIdentity, versionedName } from './identity.js';

type Words = Record<string, string>;

function template(name: string): string {
  return readFileSync(join(installationRoot, 'runtime', 'drivers', name), 'utf8');
}

function capitalized(name: string): string {
  return name[0].toUpperCase() + name.slice(1).toLowerCase();
}

/** In one pass, so that a user's name is never taken for one of the words. */
function fill(text: string, words: Words): string {
  const keys = Object.keys(words).sort((a, b) => b.length - a.length);
  return text.replace(new RegExp(keys.join('|'), 'g'), (word) => words[word]);
}

/** A line that has any of a variant's words is written once for each variant. */
function fillLines(text: string, words: Words, pattern: RegExp, variants: Words[]): string {
  const lines = text
    .split('\n')
    .flatMap((line) =>
      (pattern.test(line) ? variants : [{}]).map((more) => fill(line, { ...words, ...more })),
    );
  return lines.join('\n');
}

function bundleWords({ name }: SlaveBundle): Words {
  return { Bundle: capitalized(name), BUNDLE: name.toUpperCase() };
}

function sectionsOf(entry: SlaveEntry): string[] {
  if (entry.kind === 'array') return ['array'];
  const { width, valid, acknowledge } = entry;
  const type = width <= 32 ? 'u32' : width <= 64 ? 'u64' : 'wide';
  const isInput = entry.kind === 'input';
  return [
    ...(type === 'wide' ? ['type wide'] : []),
    ...(isInput ? [`set ${type}`] : []),
    `get ${type}`,
    ...(valid && isInput ? ['set valid'] : []),
    ...(valid || (acknowledge && !isInput) ? ['get valid'] : []),
    ...(acknowledge ? [`${isInput ? 'get' : 'set'} acknowledge`] : []),
  ];
}

/** Gives the text of each part, with the types that the header must declare first. */
function functionsOf(top: TopInterface, words: Words): { types: string[]; definitions: string[] } {
  const parts = template('sections.c').split(/^\/\/ SECTION (.*)\n\n/m);
  const section = (name: string): string => parts[parts.indexOf(name) + 1].trimEnd();
  const [types, definitions]: string[][] = [[], []];
  if (top.slaves.some(({ entries }) => entries.some(({ kind }) => kind === 'array')))
    definitions.push(fill(section('arrays'), words));
  for (const bundle of top.slaves) {
    const own = { ...words, ...bundleWords(bundle) };
    const control = bundle.hasControl
      ? ['control', ...(top.control === 'ap_ctrl_chain' ? ['continue'] : [])]
      : [];
    definitions.push(...control.map((name) => fill(section(name), own)));
    for (const entry of bundle.entries) {
      const name = entry.name === 'ap_return' ? 'return' : entry.name;
      const names = {
        _argument: `_${name}`,
        _Argument: `_${capitalized(name)}`,
        ARGUMENT: name.toUpperCase(),
      };
      const address = { DATA_ADDRESS: macroName(top, bundle, 'ADDR', entry) };
      const numbers = Array.from({ length: dataWords(entry.width) }, (_, word) => ({ NUMBER: String(word) }));
      for (const part of sectionsOf(entry))
        (part === 'type wide' ? types : definitions).push(
          fillLines(section(part), { ...own, ...names, ...address }, /NUMBER/, numbers),
        );
    }
  }
  return { types, definitions };
}

/** By their paths within the IP. There are none without an AXI4-Lite port. */
export function driverFiles(identity: IpIdentity, top: TopInterface): Map<string, string> {
  if (top.slaves.length === 0) return new Map();
  const stem = `x${top.module.toLowerCase()}`;
  const words = {
    XTop: `X${capitalized(top.module)}`,
    XTOP: stem.toUpperCase(),
    xtop: stem,
    TOPNAME: top.module,
  };
  const { types, definitions } = functionsOf(top, words);
  const prototypes = definitions.flatMap((text) =>
    [...text.matchAll(/^(?!static|enum)(\w.*\)) \{$/gm)].map(([, head]) => `${head};`),
  );
  const all = {
    ...words,
    '// DECLARATIONS': [...types, prototypes.join('\n')].join('\n\n'),
    '// DEFINITIONS': definitions.join('\n\n'),
    IPNAME: identity.name,
    IPVERSION: identity.version,
    PERIPHERAL: versionedName(identity),
  };
  const filled = (name: string): string =>
    fillLines(template(name), all, /Bundle_|_BUNDLE_/, top.slaves.map(bundleWords));
  const files: [string, string][] = [
    [`data/${identity.name}.mdd`, filled('top.mdd')],
    [`data/${identity.name}.tcl`, filled('top.tcl')],
    ['src/Makefile', filled('Makefile')],
    [`src/${stem}.c`, filled('xtop.c')],
    [`src/${stem}.h`, filled('xtop.h')],
    [`src/${stem}_hw.h`, printAddresses(top)],
    [`src/${stem}_linux.c`, filled('xtop_linux.c')],
    [`src/${stem}_sinit.c`, filled('xtop_sinit.c')],
  ];
  return new Map(files.map(([path, text]) => [`drivers/${versionedName(identity)}/${path}`, text]));
}
