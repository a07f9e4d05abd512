// Gives each AXI4 bundle its adapter and ports, and each argument in it the place of its base address.

import { masterSignals } from '../../design/buses.js';
import type { MasterBundle, MasterLimits } from '../../design/top-interface.js';
import type { Bus, Memory } from '../../ir/storage.js';
import { portName } from '../../rtl/names.js';
import { busPlaceOf, expectedLatency } from '../../transform/bus/buses.js';
import type { Port } from '../port.js';
import type { Shell } from '../shell.js';
import type { SlaveBundles } from '../slave/bundles.js';
import { masterAdapter } from './adapter.js';
import { connectAdapter, requestDepth } from './parts.js';

const DEFAULT_LIMIT = 16;
const LONGEST_BURST = 256;

/** Where the arguments of a bundle differ, each gets no more than it allows. */
function limitsOf(ports: Port[], way: 'read' | 'write'): MasterLimits {
  const least = (option: string): number => {
    const given = ports.flatMap(({ request }) => request.options[option] ?? []).map(Number);
    return given.length > 0 ? Math.min(...given) : DEFAULT_LIMIT;
  };
  return {
    burst: Math.min(LONGEST_BURST, least(`max_${way}_burst_length`)),
    outstanding: least(`num_${way}_outstanding`),
  };
}

export class MasterBundles {
  private readonly ports = new Map<Bus, Port[]>();
  /** The names of the base addresses that are on ports of their own. */
  readonly directBases = new Map<Memory, string>();

  add(port: Port, bus: Bus): void {
    this.ports.set(bus, [...(this.ports.get(bus) ?? []), port]);
  }

  private describe(bus: Bus): MasterBundle {
    const ports = this.ports.get(bus) ?? [];
    return {
      name: portName(bus.name),
      addressWidth: bus.addressWidth + Math.log2(bus.dataWidth / 8),
      dataWidth: bus.dataWidth,
      latency: expectedLatency(ports.map(({ memory }) => memory)),
      read: limitsOf(ports, 'read'),
      write: limitsOf(ports, 'write'),
    };
  }

  get bundles(): MasterBundle[] {
    return [...this.ports.keys()].map((bus) => this.describe(bus));
  }

  get portNames(): string[] {
    return this.bundles.flatMap((bundle) =>
      masterSignals(bundle).map(([signal]) => `m_axi_${bundle.name}_${signal}`),
    );
  }

  private buildBus(bus: Bus, top: string, shell: Shell): void {
    const bundle = this.describe(bus);
    const pins = shell.pins(
      { protocol: 'm_axi', sourceObject: bundle.name, cType: 'pointer' },
      `m_axi_${bundle.name}`,
    );
    const { overlapsCalls, mostPushes } = shell.facts;
    const reads = bus.read && !overlapsCalls ? mostPushes(bus.read.requests) : Infinity;
    // An hls::burst_maxi may make as many requests as can be outstanding before it turns to the first.
    const isManual = this.ports.get(bus)?.some(({ memory }) => memory.object.port?.isBurst);
    const ahead = (['read', 'write'] as const).map((way) =>
      isManual && bus[way] ? bundle[way].outstanding : 0,
    );
    const depth = Math.max(requestDepth(shell), ...ahead);
    const adapter = (bus.read ?? bus.write) && masterAdapter(shell.library, top, bundle, bus, depth, reads);
    connectAdapter(shell, bus, (inputs) =>
      shell.placeOnBus(
        adapter,
        `${bundle.name}_m_axi`,
        inputs,
        pins,
        `m_axi_${bundle.name}_`,
        masterSignals(bundle),
      ),
    );
  }

  build(
    { memory, members: [{ stem }] }: Port,
    bus: Bus,
    top: string,
    shell: Shell,
    slaves: SlaveBundles,
  ): void {
    if (this.ports.get(bus)?.[0].memory === memory) this.buildBus(bus, top, shell);
    const base = memory.base && this.directBases.get(memory.base);
    if (memory.base && base && !shell.descriptions.has(base))
      shell
        .pins({ protocol: 'ap_none', sourceObject: base, cType: 'scalar' })
        .input(base, memory.base.width, 'data');
    const baseRegister = memory.base && slaves.placeOf(memory.base);
    shell.addChannel(memory, stem, {
      kind: 'master',
      bundle: portName(bus.name),
      ...busPlaceOf(memory),
      base,
      baseRegister,
      alignment: bus.alignment,
      alias: memory.alias,
    });
  }
}
