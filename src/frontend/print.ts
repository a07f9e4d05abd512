// A call of hls::print is a push to a FIFO that is not built. A simulator prints what goes into it.

import { exactTarget } from '../analysis/pointers.js';
import type { Op } from '../ir/ir.js';
import { localRegister } from '../ir/local-memories.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import type { Printout } from '../rtl/netlist.js';
import type { CallSite } from './external-calls.js';

function textAt(pointer: Op): string | undefined {
  const target = exactTarget(pointer);
  if (!target?.object.constant || target.terms.length > 0) return undefined;
  const bytes = Buffer.from(target.object.initial ?? []).subarray(Number(target.constant));
  return bytes.toString('latin1').split('\0')[0];
}

/** Undefined unless the format has just the conversion that a value of `width` bits needs. */
function parseFormat(format: string, width: number): Printout | undefined {
  const plain = '((?:[^%]|%%)*)';
  const conversion = width === 0 ? '()' : width === 32 ? '(%\\d*[diuxoc])' : '(%\\d*(?:\\.\\d+)?l?[efg])';
  const [, before, number, after] = new RegExp(`^${plain}${conversion}${plain}$`).exec(format) ?? [];
  if (before === undefined) return undefined;
  const [head, tail] = [before, after].map((text) => text.replaceAll('%%', '%'));
  return { before: `HLS_PRINT: ${head}`, conversion: number.replace('l', ''), after: tail };
}

export function printCall({ build, args, guard }: CallSite): Op {
  const [format, value] = [textAt(args[0]), args.at(1)];
  const printout = format === undefined ? undefined : parseFormat(format, value?.width ?? 0);
  if (!printout) return build.refuse(frontendMessages.badPrint({ position: build.position }), 0, guard);
  const word = value ?? build.bit(false);
  return build.access(
    'push',
    { ...localRegister(undefined, 'print', word.width), kind: 'fifo', printout },
    [word],
    guard,
  );
}
