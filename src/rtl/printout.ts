// What stands for an hls::print: a module that takes a word at any time, and has the simulator print it.

import { HIGH } from './expression.js';
import type { Library } from './library.js';
import type { Link } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Module, Printout } from './netlist.js';

export function instantiatePrinter(
  builder: ModuleBuilder,
  library: Library,
  link: Link,
  printout: Printout,
): void {
  const { width } = link.memory;
  const module = library.shared(JSON.stringify(printout), 'print', 'operator', (own) => {
    own.input('din', width, 'word');
    own.input('prints', 1, 'word');
    own.module.printout = printout;
  });
  const inputs = { din: link.outgoing('din'), prints: link.outgoing('write') };
  builder.instantiate(module, { name: builder.namer.unique('print_U'), inputs, outputs: {} });
  builder.drive(link.receive('full_n'), HIGH);
}

function escaped(text: string): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return text.replace(/[^ -~]|["\\`]/g, octal).replaceAll('%', '%%');
}

export function printPrintout({ printout, clock, ports }: Module): string[] {
  if (!printout) return [];
  const { before, conversion, after } = printout;
  const [width, letter] = [conversion.slice(1, -1), conversion.slice(-1)];
  const isReal = /[efg]/.test(letter);
  const format =
    conversion && (letter === 'c' ? '%c' : `%${width || (isReal ? '' : 0)}${letter.replace(/[iu]/, 'd')}`);
  const value = isReal
    ? '$bitstoreal(din)'
    : /[di]/.test(letter)
      ? '$signed(din)'
      : letter === 'c'
        ? 'din[7:0]'
        : 'din';
  const when = ports.some(({ name }) => name === 'ap_ce') ? 'prints && ap_ce' : 'prints';
  const text = `"${escaped(before)}${format}${escaped(after)}"${conversion && `, ${value}`}`;
  return ['`ifndef SYNTHESIS', `  always @(posedge ${clock}) if (${when}) $write(${text});`, '`endif'];
}
