// Static timing of the whole hierarchy: the longest path from a register, a memory or a port to the next.
// Gates are packed into LUTs as logic synthesis packs them, so a cone costs its levels of LUTs.

import { wordCount, wordWidth } from '../design/channel-shape.js';
import type { PathStep, TimingEstimate } from '../design/design.js';
import type { TopInterface } from '../design/top-interface.js';
import type { Device, TimingModel } from '../device/device.js';
import { guardHeap } from '../ir/heap-guard.js';
import type { Module, Netlist } from '../rtl/netlist.js';
import { buildCircuit, type Cell, type Circuit, type Scope, type Sink } from './circuit.js';
import {
  fusedProduct,
  gatePins,
  isConstant,
  isWiring,
  lutInputs,
  multiplierShape,
  pinCount,
  soleOrigin,
} from './mapping.js';
import type { Pin } from './mapping.js';

/** What lies beyond the top's ports, by port name. */
function outsideDelays(top: TopInterface | undefined, timing: TimingModel): Map<string | undefined, number> {
  const delays = new Map<string | undefined, number>();
  for (const channel of top?.channels ?? []) {
    const { protocol } = channel;
    if (protocol.kind === 'memory') {
      const access = timing.memory(wordCount(channel), wordWidth(channel));
      for (const { address, ce, we, d, q } of protocol.ports) {
        for (const name of [address, d, q]) delays.set(name, access);
        for (const name of [ce, we]) delays.set(name, timing.logic);
      }
    } else if (protocol.kind === 'fifo') {
      delays
        .set(protocol.data, timing.fifo)
        .set(protocol.ready, timing.logic)
        .set(protocol.strobe, timing.logic);
    }
  }
  return delays;
}

function mergePins(pins: Pin[]): Pin[] {
  if (pins.length > 2 * lutInputs) return pins;
  return pins.filter(
    (pin, at) => pins.findIndex(({ cell, count }) => cell === pin.cell && count === pin.count) === at,
  );
}

class Analysis {
  readonly arrivals: Float64Array;
  /** The operand that decides each cell's arrival. */
  readonly causes: (Cell | undefined)[];
  /** For a cell that is one LUT, that LUT's inputs. */
  private readonly cones: (Pin[] | undefined)[];
  /** Set for a gate inside a tree of gates of its own kind, which synthesis rebalances as a whole. */
  private readonly inTree: Uint8Array;
  private readonly timing: TimingModel;

  constructor(
    { cells }: Circuit,
    private readonly device: Device,
    private readonly modules: Map<string, Module>,
    private readonly outside: Map<string | undefined, number>,
  ) {
    this.timing = device.timing;
    this.arrivals = new Float64Array(cells.length);
    this.causes = new Array<Cell | undefined>(cells.length);
    this.cones = new Array<Pin[] | undefined>(cells.length);
    this.inTree = new Uint8Array(cells.length);
    for (const cell of cells) {
      const { kind } = cell.expression;
      if ((kind !== 'and' && kind !== 'or' && kind !== 'xor') || isWiring(cell)) continue;
      for (const inner of cell.operands) {
        if (inner.expression.kind === kind && inner.fanout === 1 && !isWiring(inner))
          this.inTree[inner.index] = 1;
      }
    }
    for (const cell of cells) if (!this.inTree[cell.index]) this.time(cell);
  }

  /** The delay from a sink's cell to the clock edge. */
  setup(sink: Sink): number {
    switch (sink.kind) {
      case 'output':
        return this.outside.get(sink.name) ?? 0;
      case 'storageData':
        return this.timing.memory(sink.storage.words, sink.storage.width, sink.storage.style);
      case 'storageEnable':
        return this.timing.logic;
      case 'instance':
        // A one-bit input is the clock or its enable.
        return sink.cell.expression.width === 1
          ? 0
          : this.modules.get(sink.instance.module)!.retimedStageDelay!;
      default:
        return 0;
    }
  }

  private latest(cells: Cell[]): Cell | undefined {
    let latest: Cell | undefined;
    for (const cell of cells) {
      if (!isConstant(cell) && (!latest || this.arrivals[cell.index] > this.arrivals[latest.index]))
        latest = cell;
    }
    return latest;
  }

  private arrivalOf(cell: Cell | undefined): number {
    return cell ? this.arrivals[cell.index] : 0;
  }

  private settle(cell: Cell, cause: Cell | undefined, delay: number): void {
    this.causes[cell.index] = cause;
    this.arrivals[cell.index] = this.arrivalOf(cause) + delay;
  }

  private time(cell: Cell): void {
    guardHeap('estimating area and timing');
    if (isWiring(cell)) {
      const cause = this.latest(cell.operands);
      this.settle(cell, cause, 0);
      if (cell.expression.kind === 'not' && cause) this.cones[cell.index] = this.cones[cause.index];
      return;
    }
    const pins = gatePins(cell);
    if (pins) return this.timeGate(cell, mergePins(this.treeLeaves(pins)));
    this.settle(cell, this.latest(cell.operands), this.operatorDelay(cell));
    const fused = fusedProduct(cell, this.device);
    if (!fused) return this.joinSums(cell);
    const factor = this.latest(fused.product.operands);
    const throughProduct = this.arrivalOf(factor) + this.timing.multiplyAdd;
    const throughAddend = this.arrivalOf(fused.addend) + this.timing.dspAdd;
    if (Math.max(throughProduct, throughAddend) >= this.arrivals[cell.index]) return;
    if (throughAddend > throughProduct) return this.settle(cell, fused.addend, this.timing.dspAdd);
    this.causes[cell.index] = fused.product;
    this.arrivals[cell.index] = throughProduct;
  }

  /** An addition can share the carry chain of one that nothing else reads. */
  private joinSums(cell: Cell): void {
    const isSum = ({ expression: { kind } }: Cell): boolean => kind === 'add' || kind === 'sub';
    if (!this.timing.hasThreeInputAdders || !isSum(cell)) return;
    const late = this.latest(cell.operands);
    const inner = late && soleOrigin(late);
    if (!inner || !isSum(inner) || fusedProduct(inner, this.device)) return;
    const operands = [...inner.operands, ...cell.operands.filter((operand) => operand !== late)];
    const width = Math.max(cell.expression.width, inner.expression.width);
    const [cause, delay] = [this.latest(operands), this.timing.add(width)];
    if (this.arrivalOf(cause) + delay < this.arrivals[cell.index]) this.settle(cell, cause, delay);
  }

  private operatorDelay(cell: Cell): number {
    const { expression, source } = cell;
    switch (expression.kind) {
      case 'add':
      case 'sub':
        return this.timing.add(expression.width);
      case 'eq':
        return this.timing.equal(expression.left.width);
      case 'ult':
      case 'slt':
        return this.timing.compare(expression.left.width);
      case 'shl':
      case 'lshr':
      case 'ashr':
        // Each bit of a shifted constant is a function of the amount alone.
        if (isConstant(cell.operands[0]) && expression.right.width <= lutInputs) return this.timing.logic;
        return this.timing.shift(expression.width, expression.right.width);
      case 'multiply':
        return this.timing.multiply(multiplierShape(cell), 0);
      default:
        if (source?.kind === 'storage')
          return this.timing.memory(source.storage.words, source.storage.width, source.storage.style);
        if (source?.kind === 'instance') return this.modules.get(source.instance.module)!.retimedStageDelay!;
        return source?.kind === 'input' ? (this.outside.get(cell.name) ?? 0) : 0;
    }
  }

  private treeLeaves(pins: Pin[]): Pin[] {
    const leaves: Pin[] = [];
    for (let pin = pins.pop(); pin; pin = pins.pop()) {
      if (this.inTree[pin.cell.index]) pins.push(...gatePins(pin.cell)!);
      else leaves.push(pin);
    }
    return leaves;
  }

  private timeGate(cell: Cell, direct: Pin[]): void {
    const latestOf = (pins: Pin[]): Cell | undefined => this.latest(pins.map((pin) => pin.cell));
    if (pinCount(direct) > lutInputs) {
      const cause = latestOf(direct);
      return this.settle(cell, cause, this.wideGateDelay(cell, direct, this.arrivalOf(cause)));
    }
    // Take in the LUT behind the latest input, for as long as there are inputs to spare.
    let best = direct;
    for (let pins = direct; ;) {
      const latest = latestOf(pins);
      if (this.arrivalOf(latest) < this.arrivalOf(latestOf(best))) best = pins;
      const behind = latest && this.cones[latest.index];
      if (!behind || pins.some((pin) => pin.cell === latest && pin.count > 1)) break;
      pins = mergePins([...pins.filter((pin) => pin.cell !== latest), ...behind]);
      if (pinCount(pins) > lutInputs) break;
    }
    this.cones[cell.index] = best;
    this.settle(cell, latestOf(best), pinCount(best) > 1 ? this.timing.logic : 0);
  }

  private wideGateDelay({ expression }: Cell, pins: Pin[], latest: number): number {
    const { timing } = this;
    if (expression.kind === 'mux') {
      const { cases, width } = expression;
      if (pins.length > 1) return timing.multiplex(cases.length, width);
      return timing.logic + timing.multiplex(Math.ceil(cases.length / 2 ** lutInputs), width);
    }
    if (expression.kind === 'oneOf') return timing.multiplex(expression.choices.length + 1, expression.width);
    // In a balanced tree, an input that is one level early takes a sixth of the room.
    let room = 0;
    for (const { cell } of pins) room += lutInputs ** ((this.arrivals[cell.index] - latest) / timing.logic);
    return timing.logic * Math.max(1, Math.ceil(Math.log(room) / Math.log(lutInputs) - 1e-9));
  }
}

const endNames = {
  input: 'port',
  output: 'port',
  register: 'register',
  data: 'register',
  enable: 'register',
  storage: 'memory',
  storageData: 'memory',
  storageEnable: 'memory',
  instance: 'multiplier',
};

const operationNames: Partial<Record<Cell['expression']['kind'], string>> = {
  oneOf: 'multiplexer',
  mux: 'multiplexer',
  eq: 'compare',
  ult: 'compare',
  slt: 'compare',
  shl: 'shift',
  lshr: 'shift',
  ashr: 'shift',
};

function tracePath(sink: Sink, arrival: number, analysis: Analysis): PathStep[] {
  const path: PathStep[] = [
    { module: sink.scope.module.name, net: sink.name, operation: endNames[sink.kind], arrival },
  ];
  for (let cell: Cell | undefined = sink.cell; cell; cell = analysis.causes[cell.index]) {
    if (isWiring(cell) || isConstant(cell)) continue;
    const { scope, name, source, expression, position, index } = cell;
    const operation = source ? endNames[source.kind] : (operationNames[expression.kind] ?? expression.kind);
    const step = { module: scope.module.name, net: name, operation, arrival: analysis.arrivals[index] };
    path.push(position && !source ? { ...step, position } : step);
  }
  return path.reverse();
}

/** With `top`, the memories and FIFOs beyond the top's ports are counted too. */
export function estimateTiming(netlist: Netlist, device: Device, top?: TopInterface): TimingEstimate {
  const modules = new Map(netlist.modules.map((module) => [module.name, module]));
  const circuit = buildCircuit(netlist.modules[netlist.modules.length - 1], (instance) => {
    const callee = modules.get(instance.module);
    return callee?.retimedStageDelay === undefined ? callee : undefined;
  });
  const analysis = new Analysis(circuit, device, modules, outsideDelays(top, device.timing));

  const byScope = new Map<Scope, number>();
  const note = (scope: Scope, arrival: number): void => {
    if (arrival > (byScope.get(scope) ?? 0)) byScope.set(scope, arrival);
  };
  let critical: { sink: Sink; arrival: number } | undefined;
  for (const sink of circuit.sinks) {
    const arrival = analysis.arrivals[sink.cell.index] + analysis.setup(sink);
    note(sink.scope, arrival);
    if (!critical || arrival > critical.arrival) critical = { sink, arrival };
  }
  for (const cell of circuit.cells) note(cell.scope, analysis.arrivals[cell.index]);

  const byModule = new Map<string, number>();
  for (const scope of circuit.scopes.toReversed()) {
    const arrival = byScope.get(scope) ?? 0;
    if (scope.parent) note(scope.parent, arrival);
    byModule.set(scope.module.name, Math.max(arrival, byModule.get(scope.module.name) ?? 0));
  }
  const criticalPath = critical ? tracePath(critical.sink, critical.arrival, analysis) : [];
  return { period: critical?.arrival ?? 0, criticalPath, byModule };
}
