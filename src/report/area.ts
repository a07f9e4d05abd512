// The area of each module, counted from its netlist as logic synthesis would map it.

import type { Device, Resources } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import { allOnes, bitLength, indexWidth } from '../ir/bits.js';
import { guardHeap } from '../ir/heap-guard.js';
import type { Instance, Module, Netlist, Register, Storage } from '../rtl/netlist.js';
import { buildCircuit, type Cell, type Circuit } from './circuit.js';
import { alternatives, bitCount, LiveBits } from './live-bits.js';
import { fusedProduct, gatePins, isConstant, isSingleDsp, isWiring, lutInputs } from './mapping.js';
import { multiplierShape, pinCount, soleOrigin } from './mapping.js';
import { multiplexerLuts, storageArea, tableLuts } from './storage-area.js';

export interface OperatorArea {
  name: string;
  /** The expression's kind. */
  operation: string;
  operandWidths: number[];
  area: Resources;
}

export interface MultiplexerArea {
  name: string;
  inputs: number;
  width: number;
  area: Resources;
}

/** Operators and multiplexers that cost nothing are left out. */
export interface ModuleArea {
  /** With everything that the module instantiates. */
  total: Resources;
  operators: OperatorArea[];
  multiplexers: MultiplexerArea[];
  registers: { register: Register; constantBits: number; area: Resources }[];
  storages: { storage: Storage; area: Resources }[];
  instances: { instance: Instance; area: Resources }[];
}

export function resources(some: Partial<Resources>): Resources {
  return { bram18k: 0, dsp: 0, ff: 0, lut: 0, uram: 0, ...some };
}

export function totalArea(items: { area: Resources }[]): Resources {
  const total = resources({});
  for (const { area } of items) {
    total.bram18k += area.bram18k;
    total.dsp += area.dsp;
    total.ff += area.ff;
    total.lut += area.lut;
    total.uram += area.uram;
  }
  return total;
}

const DSP_ADDER_WIDTH = 48;

function isForcedIntoDsp({ scope, expression }: Cell): boolean {
  return scope.module.usesDsp === true && (expression.kind === 'add' || expression.kind === 'sub');
}

/** The LUTs in a tree with this many inputs. */
function treeLuts(inputs: number): number {
  return Math.max(0, Math.ceil((inputs - 1) / (lutInputs - 1)));
}

/** Registers in a row that become a shift register in a LUT, at the least and at the most. */
const shiftRegisterDepths = { min: 3, max: 32 };

class ModuleCounter {
  private readonly bits: LiveBits;
  private readonly luts: Float64Array;
  /** For a gate, the inputs of each of its bits, with those of the gates that it has taken in. */
  private readonly inputs: Float64Array;
  private readonly loads = new Map<Register, { data: Cell; enable: Cell }>();
  private readonly dspRegisters = new Set<Register>();

  constructor(
    private readonly circuit: Circuit,
    private readonly device: Device,
  ) {
    this.bits = new LiveBits(circuit);
    this.luts = new Float64Array(circuit.cells.length);
    this.inputs = new Float64Array(circuit.cells.length);
    circuit.sinks.forEach((sink, at) => {
      if (sink.kind === 'data')
        this.loads.set(sink.register, { data: sink.cell, enable: circuit.sinks[at + 1].cell });
    });
    const registerData = new Map([...this.loads].map(([register, { data }]) => [data, register]));
    for (const cell of circuit.cells) {
      guardHeap('estimating area and timing');
      const live = this.bits.live(cell);
      if (live === 0n || isWiring(cell) || cell.source) continue;
      this.luts[cell.index] = this.isSetOrReset(cell, registerData.get(cell)) ? 1 : this.cellLuts(cell, live);
    }
    for (const [register, { data }] of this.loads) this.useControlInputs(register, data);
    for (const { cell, kind } of circuit.sinks) if (kind !== 'enable') this.countInverters(cell);
  }

  logic(): Pick<ModuleArea, 'operators' | 'multiplexers'> {
    const operators: OperatorArea[] = [];
    const multiplexers: MultiplexerArea[] = [];
    for (const cell of this.circuit.cells) {
      guardHeap('estimating area and timing');
      const { name, expression, operands } = cell;
      const lut = Math.ceil(this.luts[cell.index]);
      const adders = isForcedIntoDsp(cell) ? Math.ceil(expression.width / DSP_ADDER_WIDTH) : 0;
      const dsp = expression.kind === 'multiply' ? dspCount(this.device, multiplierShape(cell)) : adders;
      if (lut + dsp === 0) continue;
      const area = resources({ lut, dsp });
      if (expression.kind === 'mux' || expression.kind === 'oneOf') {
        multiplexers.push({ name, inputs: alternatives(cell).length, width: expression.width, area });
      } else {
        const operandWidths = operands.slice(0, 2).map((operand) => operand.expression.width);
        operators.push({ name, operation: expression.kind, operandWidths, area });
      }
    }
    return { operators, multiplexers };
  }

  registers(module: Module): ModuleArea['registers'] {
    const read = new Map<Register, Cell>();
    for (const cell of this.circuit.cells)
      if (cell.source?.kind === 'register') read.set(cell.source.register, cell);
    const shifted = this.shiftRegisters();
    const isRetimed =
      module.retimedStageDelay !== undefined && this.logic().operators.some(({ area }) => area.dsp);
    return module.registers.map((register) => {
      const data = this.loads.get(register)?.data;
      const output = read.get(register);
      const changing = data ? this.bits.varying(data) | (this.bits.canBeOne(data) ^ register.initial) : 0n;
      const bits = output ? bitCount(changing & this.bits.live(output)) : 0;
      const isInDsp = isRetimed || this.dspRegisters.has(register) || this.holdsDspResult(register);
      const lutsPerBit = shifted.get(register);
      const area = isInDsp ? {} : lutsPerBit === undefined ? { ff: bits } : { lut: bits * lutsPerBit };
      return { register, constantBits: register.width - bits, area: resources(area) };
    });
  }

  /** For each register of a shift register, its LUTs for each bit. The last of a row pays for all. */
  private shiftRegisters(): Map<Register, number> {
    const before = new Map<Register, Register>();
    for (const [register, { data, enable }] of this.loads) {
      if (register.reset || data.source?.kind !== 'register' || data.fanout > 1) continue;
      const earlier = data.source.register;
      const other = this.loads.get(earlier)?.enable;
      const sameEnable = other && (other === enable || (isConstant(other) && isConstant(enable)));
      if (sameEnable && !earlier.reset) before.set(register, earlier);
    }
    const inner = new Set(before.values());
    const luts = new Map<Register, number>();
    for (const last of before.keys()) {
      if (inner.has(last)) continue;
      const row: Register[] = [];
      for (let next: Register | undefined = last; next; next = before.get(next)) row.push(next);
      if (row.length < shiftRegisterDepths.min) continue;
      for (const register of row) luts.set(register, 0);
      luts.set(last, Math.ceil(row.length / shiftRegisterDepths.max));
    }
    return luts;
  }

  private holdsDspResult(register: Register): boolean {
    const data = this.loads.get(register)?.data;
    const isCleared = data && this.isSetOrReset(data, register);
    const origin = data && soleOrigin(isCleared ? data.operands[data.operands.length - 1] : data);
    return !!origin && (isSingleDsp(origin, this.device) || this.isDspAddition(origin));
  }

  /** A DSP can also hold the product in a register on its way to the adder. */
  private isDspAddition(cell: Cell): boolean {
    if (cell.expression.kind !== 'add') return false;
    if (fusedProduct(cell, this.device)) return true;
    return cell.operands.some((operand) => {
      const source = soleOrigin(operand)?.source;
      const data = source?.kind === 'register' ? this.loads.get(source.register)?.data : undefined;
      const product = data && soleOrigin(data);
      return !!product && isSingleDsp(product, this.device);
    });
  }

  /** A flip-flop's own set or reset input loads one constant, if that has priority over the data. */
  private isSetOrReset(cell: Cell, register: Register | undefined): boolean {
    if (!register || cell.expression.kind !== 'oneOf' || register.writes.length < 2) return false;
    const constants = alternatives(cell).slice(0, -1);
    const value = register.reset ? register.initial : this.bits.canBeOne(constants[0]);
    return (
      register.width > 1 && constants.every((one) => isConstant(one) && this.bits.canBeOne(one) === value)
    );
  }

  /** A choice of the register's own value is its enable, and one of a constant its set or reset. */
  private useControlInputs(register: Register, data: Cell): void {
    let canBeSet = !register.reset;
    for (let cell = data; cell.expression.kind === 'select' && cell.fanout === 1 && register.width > 1;) {
      const isOwn = ({ source }: Cell): boolean =>
        source?.kind === 'register' && source.register === register;
      const arms = cell.operands.slice(1);
      const free = arms.findIndex((arm) => isOwn(arm) || (canBeSet && isConstant(arm)));
      if (free < 0) return;
      canBeSet &&= !isConstant(arms[free]);
      // A choice that has taken in the gates before it still has those to pay for.
      if (this.inputs[cell.index] <= 3) this.luts[cell.index] = Math.min(1, this.luts[cell.index]);
      cell = arms[1 - free];
    }
  }

  /** An inverter with no LUT after it takes one of its own, unless there is one before it. */
  private countInverters(cell: Cell): void {
    const { expression, operands } = cell;
    if (expression.kind === 'concat') operands.forEach((part) => this.countInverters(part));
    if (expression.kind === 'not' && this.inputs[operands[0].index] === 0 && expression.width > 1)
      this.luts[cell.index] = bitCount(this.bits.live(cell));
  }

  /** The LUT in front of each bit of a carry chain has room for a choice of one operand. */
  private additionLuts(cell: Cell, bits: number): number {
    const origins = cell.operands.map(soleOrigin);
    const choice = origins.find(
      (origin) => origin?.expression.kind === 'select' && this.inputs[origin.index] <= 3,
    );
    if (choice && bits > 1) this.luts[choice.index] = 0;
    // A sum of sums is compressed by full adders, which take two LUTs a bit, before its one carry chain.
    for (const operand of cell.operands)
      if (bits >= 8 && operand.fanout === 1 && /^(add|sub)$/.test(operand.expression.kind))
        this.luts[operand.index] *= 2;
    return Math.max(1, bits);
  }

  private cellLuts(cell: Cell, live: bigint): number {
    const { expression, operands } = cell;
    const varying = operands.map((operand) => this.bits.varying(operand));
    const isTable = expression.kind === 'mux' && operands.slice(1).every(isConstant);
    if (expression.kind === 'mux' && isTable) return bitCount(live) * tableLuts(expression.cases.length);
    if (expression.kind === 'mux' && expression.cases.length > 2) {
      return bitCount(live) * multiplexerLuts(expression.cases.length);
    }
    if (gatePins(cell)) return this.gateLuts(cell, live);
    const operandBits = varying.reduce((sum, mask) => sum + bitCount(mask), 0);
    switch (expression.kind) {
      case 'add':
      case 'sub': {
        // The carry chain does the rest, and needs no LUT where an operand is constant.
        const both = expression.kind === 'sub' ? varying[1] : varying[0] & varying[1];
        return this.isDspAddition(cell) || isForcedIntoDsp(cell)
          ? 0
          : this.additionLuts(cell, bitCount(both & allOnes(bitLength(live))));
      }
      case 'eq':
        return treeLuts(operandBits);
      case 'ult':
      case 'slt':
        return operandBits / 3;
      case 'multiply':
        return this.multiplierLuts(cell);
      case 'shl':
      case 'lshr':
      case 'ashr': {
        const stages = Math.min(bitCount(varying[1]), indexWidth(expression.width) + 1);
        return bitCount(live) * (isConstant(operands[0]) ? 1 : Math.max(1, stages / 2));
      }
      default:
        return 0;
    }
  }

  private multiplierLuts(cell: Cell): number {
    const shape = multiplierShape(cell);
    const blocks = dspCount(this.device, shape);
    if (blocks === 0) return Math.min(1.5 * shape.left * shape.right, (shape.result * shape.result) / 2);
    for (const operand of cell.operands) {
      const source = soleOrigin(operand)?.source;
      const isPlain = source?.kind === 'register' && source.register.initial === 0n;
      if (isPlain && blocks === 1) this.dspRegisters.add(source.register);
    }
    // A row of blocks adds along its own cascade; rows are added in LUTs.
    const rows = Math.ceil((Math.min(shape.left, shape.right) - 1) / (this.device.dspWidths.narrow - 1));
    return blocks <= 3 ? 0 : (Math.min(rows, 3) - 1) * Math.max(0, shape.result - (17 * rows) / 2);
  }

  /** A gate takes in each gate that only it reads, where the two need fewer LUTs together. */
  private gateLuts(cell: Cell, live: bigint): number {
    const pins = gatePins(cell)!;
    const { kind, width } = cell.expression;
    const bits = bitCount(live);
    let inputs = pinCount(pins);
    for (const { cell: operand, count } of pins) {
      const inner = operand.expression.kind === 'not' && operand.fanout === 1 ? operand.operands[0] : operand;
      const behind = this.inputs[inner.index];
      if (behind === 0 || count > 1 || inner.fanout > 1 || inner.expression.width !== width) continue;
      if (treeLuts(inputs + behind - 1) >= treeLuts(inputs) + treeLuts(behind) && width > 1) continue;
      inputs += behind - 1;
      this.luts[inner.index] = 0;
    }
    this.inputs[cell.index] = inputs;
    const isBitwise = kind === 'and' || kind === 'or' || kind === 'xor';
    if (isBitwise && inputs === 2)
      return bitCount(pins.reduce((both, pin) => both & this.bits.varying(pin.cell), live));
    // A choice among constants has few distinct bits.
    const isOfConstants = !isBitwise && width > 1 && alternatives(cell).every(isConstant);
    if (isOfConstants) return Math.min(bits, 2 ** alternatives(cell).length - 2) * treeLuts(inputs);
    // Mapping for depth leaves the LUTs of a wide choice only partly filled.
    return bits * Math.max(treeLuts(inputs), isBitwise ? 0 : 0.3 * (inputs - 2));
  }
}

/** By module name. */
export function estimateArea(netlist: Netlist, device: Device): Map<string, ModuleArea> {
  const areas = new Map<string, ModuleArea>();
  for (const module of netlist.modules) {
    const counter = new ModuleCounter(
      buildCircuit(module.external ? { ...module, ports: [] } : module),
      device,
    );
    const parts = {
      ...counter.logic(),
      registers: counter.registers(module),
      storages: module.storages.map((storage) => ({ storage, area: resources(storageArea(storage)) })),
      instances: module.instances.map((instance) => ({ instance, area: areas.get(instance.module)!.total })),
    };
    areas.set(module.name, {
      ...parts,
      total: module.external?.area ?? totalArea(Object.values(parts).flat()),
    });
  }
  return areas;
}
