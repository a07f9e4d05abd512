// The names by which directives speak of operations and cores.

import { multiplierShape } from '../analysis/multiplier.js';
import type { Device } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import { cores } from '../directives/cores.js';
import type { Func, Op } from '../ir/ir.js';

const precisions: Record<string, string> = { 16: 'h', 32: 'f', 64: 'd' };

function operationsOfCall({ name, library }: Func): string[] {
  if (!library) return [];
  if (name.startsWith('divide_')) return ['udiv', 'sdiv', 'urem', 'srem'];
  const [, bits, what] = /^f(\d\d)_([a-z]+)/.exec(name) ?? [];
  const names = what === 'add' ? ['add', 'sub'] : what === 'fmod' ? ['rem'] : [what];
  return what ? names.map((each) => precisions[bits] + each) : [];
}

/** One unit may serve several, as a divider does. */
export function operationsOf(op: Op): string[] {
  if (op.opcode === 'call') return operationsOfCall(op.callee);
  if (op.opcode === 'eq' || op.opcode === 'ult' || op.opcode === 'slt') return ['icmp'];
  return /^(add|sub|mul|shl|[al]shr|mux|[su](div|rem))$/.test(op.opcode) ? [op.opcode] : [];
}

export function operationsOfCore(name: unknown): string[] {
  return cores.find((core) => core.name.toLowerCase() === String(name).toLowerCase())?.operations ?? [];
}

/** Whether an operation is built from the core with no directive to say so. */
export function usesCore(op: Op, core: string, device: Device): boolean {
  if (!operationsOf(op).some((name) => operationsOfCore(core).includes(name))) return false;
  if (op.opcode !== 'mul') return core.toUpperCase() !== 'DSP48' && !/_DSP$/i.test(core);
  const dsps = dspCount(device, multiplierShape(op));
  return /^DSP48$/i.test(core) ? dsps === 1 : /_LUT$/i.test(core) ? dsps === 0 : dsps > 1;
}
