// Settles how far each pointer argument reaches. A depth or a declared length only tells co-simulation
// how much data there is: hardware that streams the data, or masters a bus, is not bounded by it.

import { fixedTripCount, stepOf } from '../analysis/induction.js';
import { combine, constantForm, LinearAnalysis } from '../analysis/linear.js';
import { exactTarget, type PointerPath } from '../analysis/pointers.js';
import { PointsTo } from '../analysis/points-to.js';
import { greatest } from '../ir/bits.js';
import { isObjectAccess, type ObjectAccess, pointersOf, isTrue, type Program, type Scope } from '../ir/ir.js';
import { arrayLayout, type Layout, leavesOf } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import { type PassContext, settingOf } from './context.js';
import { isMaster, isStreaming, requestOfObject } from './port-request.js';

/** The most bytes that an access takes or gives through a pointer. */
function sizeOfAccess({ opcode, args, width }: ObjectAccess, pointsTo: PointsTo): number {
  const [first, second, length] = args;
  if (args.length === 3) return length.opcode === 'constant' ? Number(length.value) : Infinity;
  if (opcode !== 'send' && opcode !== 'receive') return (opcode === 'store' ? second.width : width) / 8;
  const leaves = pointsTo.objectsOf(first).flatMap(({ layout }) => leavesOf(layout));
  return Math.max(0, ...leaves.map(({ layout }) => (layout.kind === 'stream' ? layout.element.size : 0)));
}

/** For each object, the end of the last byte that is used; Infinity where an offset varies. */
function reachOfObjects(program: Program): Map<DataObject, number> {
  const pointsTo = new PointsTo(program);
  const reach = new Map<DataObject, number>();
  forEachOpOfProgram(program, (op) => {
    if (!isObjectAccess(op)) return;
    const size = sizeOfAccess(op, pointsTo);
    for (const pointer of pointersOf(op))
      for (const [object, { residue, modulus }] of pointsTo.targetsOf(pointer)) {
        const end = modulus === 0n && residue >= 0n ? Number(residue) + size : Infinity;
        reach.set(object, Math.max(reach.get(object) ?? 0, end));
      }
  });
  return reach;
}

/** The furthest offset that every call is sure to reach through this pointer, if that can be told. */
function certainReach({ constant, terms }: PointerPath, linear: LinearAnalysis): bigint | undefined {
  const form = terms.reduce(
    (sum, { index, scale }) => combine(sum, linear.formOf(index, 31), scale),
    constantForm(constant),
  );
  let furthest = form.constant;
  for (const [term, scale] of form.terms) {
    const trips = term.scope.loop && fixedTripCount(term.scope.loop.info);
    const step = term.opcode === 'phi' ? stepOf(term, linear) : undefined;
    if (term.opcode !== 'phi' || term.initial.opcode !== 'constant' || !trips || step === undefined)
      return undefined;
    furthest += scale * term.initial.low + greatest(0n, scale * step * BigInt(trips - 1));
  }
  return furthest;
}

/** Where a pointer becomes a RAM, its depth is the size of the hardware. */
function checkDepths(scope: Scope, linear: LinearAnalysis): void {
  for (const op of scope.body) {
    if (op.opcode === 'loop' && isTrue(op.guard)) checkDepths(op.inner, linear);
    const target =
      (op.opcode === 'load' || op.opcode === 'store') && isTrue(op.guard) && exactTarget(op.args[0]);
    if (!target) continue;
    const { name, port, layout } = target.object;
    if (!port?.pointee || port.unsized || port.extent !== undefined || layout.kind !== 'array') continue;
    const word = (certainReach(target, linear) ?? 0n) / BigInt(port.pointee.size);
    if (word >= layout.length)
      throw new HlsError(
        interfaceMessages.smallDepth({
          name,
          word,
          words: layout.length,
          least: word + 1n,
          position: op.position,
        }),
      );
  }
}

function isReshaped({ directives }: DataObject): boolean {
  return directives.some(({ directive: { kind } }) => kind.startsWith('array_'));
}

function unbounded(element: Layout, addressBits: number): Layout {
  return arrayLayout(2 ** (addressBits - Math.floor(Math.log2(element.size))), element);
}

export function sizePorts({ program, settings }: PassContext): boolean {
  const named = program.objects.filter(
    (object) => object.port?.role === 'pointer' && requestOfObject(object).mode !== undefined,
  );
  if (named.length === 0 && !program.top.directives.some(({ kind }) => kind === 'interface')) return false;
  const reach = reachOfObjects(program);
  for (const object of named) {
    const { port, layout } = object;
    const { mode, options } = requestOfObject(object);
    if (!port || isReshaped(object) || layout.size === 0) continue;
    if (leavesOf(layout).some((leaf) => leaf.layout.kind === 'stream')) continue;
    const element = port.pointee ?? (layout.kind === 'array' ? layout.element : layout);
    const isSingle = port.pointee
      ? !port.isBurst && (reach.get(object) ?? 0) <= element.size
      : layout.kind !== 'array';
    const isAddressed = mode === 'ap_memory' || mode === 'bram';
    if (isMaster(mode) || (isStreaming(mode) && !isSingle)) {
      const depth = typeof options.depth === 'number' && options.depth > 0 ? options.depth : undefined;
      const given = Math.max(layout.size, port.pointee ? (depth ?? 0) * element.size : 0);
      port.extent = port.unsized && depth === undefined && !isSingle ? 0 : given;
      port.unsized = false;
      const isWide = mode === 'm_axi' && settingOf(settings, 'config_interface', 'm_axi_addr64');
      object.layout = unbounded(element, isWide ? 36 : 32);
    } else if (isSingle && port.pointee && !isAddressed) object.layout = element;
  }
  checkDepths(program.top.scope, new LinearAnalysis());
  return true;
}
