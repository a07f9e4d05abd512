// Gathers the ports that are in AXI4-Lite bundles, and joins each bundle's adapter to the design.

import { type BusSignal, endAddress, FIRST_FREE_ADDRESS, slaveSignals } from '../../design/buses.js';
import type { SlaveBundle, SlaveEntry, SlaveFlags, SlavePlace } from '../../design/top-interface.js';
import type { Directive } from '../../directives/directive.js';
import { indexWidth } from '../../ir/bits.js';
import type { Memory } from '../../ir/storage.js';
import { all, any, net, not, resize } from '../../rtl/expression.js';
import { portName } from '../../rtl/names.js';
import type { Expression, Net } from '../../rtl/netlist.js';
import { refuseOption } from '../../transform/check-interfaces.js';
import type { BlockMode } from '../../transform/port-request.js';
import { HANDSHAKE, internalize } from '../block-control.js';
import { cTypeOf, type Port, sideName } from '../port.js';
import type { About, Shell } from '../shell.js';
import { portOfEntry, slaveAdapter } from './adapter.js';
import { type Claim, mapRegisters } from './register-map.js';
import { windowEntry } from './window.js';

const DEFAULT_BUNDLE = 'AXILiteS';

/** An entry, and how it is joined to the design: `inputs` of the adapter, then what is done with its outputs. */
interface Tenant {
  entry: SlaveEntry;
  inputs(shell: Shell): Record<string, Expression>;
  connect(shell: Shell, output: (suffix: string) => Net, held: (value: Net) => Expression): void;
}

interface Draft {
  name: string;
  hasControl: boolean;
  clock?: Directive;
  cType: About['cType'];
  claims: (Claim & { tenants: Tenant[] })[];
  written: Set<SlaveEntry>;
}

function flagsOf(mode: string, side: 'input' | 'output'): SlaveFlags {
  const acknowledge = mode === 'ap_ack' || mode === 'ap_hs';
  return {
    valid: side === 'input' ? mode === 'ap_vld' || mode === 'ap_hs' : mode !== 'ap_none',
    acknowledge,
  };
}

function inputTenant(memory: Memory, name: string, flags: SlaveFlags): Tenant {
  const queue = memory.queues?.input;
  return {
    entry: { kind: 'input', name, address: 0, width: memory.width, ...flags },
    inputs: (shell): Record<string, Expression> => (queue ? { _taken: shell.outgoing(queue, 'read') } : {}),
    connect(shell, output, held) {
      if (!queue) return void (shell.linkOf(memory).has('i') && shell.supply(memory, 'i', held(output(''))));
      shell.supply(queue, 'dout', output(''));
      shell.supply(queue, 'empty_n', output('_valid'));
    },
  };
}

function outputTenant(memory: Memory, name: string, flags: SlaveFlags): Tenant {
  const queue = memory.queues?.output;
  const [from, data, strobe] = queue
    ? ([queue, 'din', 'write'] as const)
    : ([memory, 'o', 'o_ap_vld'] as const);
  return {
    entry: { kind: 'output', name, address: 0, width: memory.width, ...flags },
    inputs: (shell) => ({ '': shell.outgoing(from, data), _valid: shell.outgoing(from, strobe) }),
    connect(shell, output) {
      if (!queue) return;
      shell.supply(queue, 'full_n', not(output('_unread')));
      shell.unsent.push(any([output('_unread'), shell.outgoing(queue, 'write')]));
    },
  };
}

function arrayTenant({ memory, members: [{ stem }], writes }: Port): Tenant {
  const entry = windowEntry(stem, memory.width, memory.words);
  return {
    entry,
    inputs: (shell) => ({
      _address: shell.outgoing(memory, 'address0'),
      _ce: shell.outgoing(memory, 'ce0'),
      ...(writes && {
        _we: shell.outgoing(memory, 'we0'),
        _d: resize(shell.named(memory, 'd0'), entry.slot, memory.fields.at(-1)?.signed),
      }),
    }),
    connect: (shell, output) => shell.supply(memory, 'q0', output('_q')),
  };
}

const NO_FLAGS: SlaveFlags = { valid: false, acknowledge: false };

export class SlaveBundles {
  readonly bundles: SlaveBundle[] = [];
  private readonly drafts = new Map<string, Draft>();
  private readonly tenants = new Map<Memory, [Draft, Tenant[]]>();

  constructor(
    private readonly top: string,
    private readonly mode: BlockMode,
    /** The directive that puts the function itself in a bundle. */
    private readonly own: Directive | undefined,
    /** The register that stands for the return value. */
    private readonly returned: Memory | undefined,
  ) {
    if (!own) return;
    const draft = this.draftFor(own, 'return');
    draft.hasControl = mode !== 'ap_ctrl_none';
    if (!returned) return;
    const { width } = returned;
    const inputs = (): Record<string, Expression> => ({
      '': net('ap_return', width),
      _valid: net('ap_done', 1),
    });
    const entry: SlaveEntry = { kind: 'output', name: 'ap_return', address: 0, width, ...NO_FLAGS };
    this.admit(returned, own, [{ entry, inputs, connect: () => undefined }]);
  }

  private draftFor(directive: Directive | undefined, name: string): Draft {
    const given = portName(String(directive?.options.bundle ?? DEFAULT_BUNDLE));
    const empty: Draft = {
      name: given,
      hasControl: false,
      cType: 'return void',
      claims: [],
      written: new Set(),
    };
    const draft = this.drafts.get(given.toLowerCase()) ?? empty;
    this.drafts.set(given.toLowerCase(), draft);
    if (directive?.options.clock === undefined) return draft;
    const clock = String(directive.options.clock);
    if (draft.clock && draft.clock.options.clock !== clock)
      refuseOption(
        directive,
        name,
        'clock',
        `The bundle ${given} already has the clock ${draft.clock.options.clock}.`,
      );
    if (portName(clock) !== clock)
      refuseOption(directive, name, 'clock', 'Give a name that is legal in Verilog and VHDL.');
    return Object.assign(draft, clock === 'ap_clk' ? {} : { clock: directive });
  }

  private admit(memory: Memory, directive: Directive | undefined, tenants: Tenant[]): Draft {
    const draft = this.draftFor(directive, memory.object.name);
    const shared = directive && draft.claims.find((claim) => claim.directive === directive);
    const claim = shared ?? { directive, entries: [], tenants: [] };
    if (!shared) draft.claims.push(claim);
    claim.entries.push(...tenants.map(({ entry }) => entry));
    claim.tenants.push(...tenants);
    draft.cType = memory === this.returned ? 'scalar' : cTypeOf(memory);
    this.tenants.set(memory, [draft, tenants]);
    return draft;
  }

  add(port: Port): void {
    const { memory, request, mode, reads, writes } = port;
    const input = reads ? [inputTenant(memory, sideName(port, 'i'), flagsOf(mode, 'input'))] : [];
    const output = writes ? [outputTenant(memory, sideName(port, 'o'), flagsOf(mode, 'output'))] : [];
    const tenants = memory.kind === 'ram' ? [arrayTenant(port)] : [...input, ...output];
    const draft = this.admit(memory, request.lite, tenants);
    if (writes) draft.written.add(tenants[0].entry);
  }

  /** A master's base address goes with the function's own bundle, unless it has a directive of its own. */
  addBase(base: Memory, name: string, directive: Directive | undefined): void {
    const beside = this.own && {
      ...this.own,
      options: { bundle: this.own.options.bundle ?? DEFAULT_BUNDLE },
    };
    this.admit(base, directive ?? beside, [inputTenant(base, name, NO_FLAGS)]);
  }

  /** Once all ports have been added. Gives the names of the bundles' ports. */
  layOut(): string[] {
    for (const { name, hasControl, clock, claims } of this.drafts.values()) {
      const entries = mapRegisters(name, claims);
      const addressWidth = indexWidth(Math.max(FIRST_FREE_ADDRESS, ...entries.map(endAddress)));
      const own = clock && { name: String(clock.options.clock), reset: `ap_rst_${clock.options.clock}` };
      if (hasControl || entries.length > 0)
        this.bundles.push({ name, addressWidth, hasControl, clock: own, entries });
    }
    return this.bundles.flatMap((bundle) => [
      ...slaveSignals(bundle).map(([signal]) => `s_axi_${bundle.name}_${signal}`),
      ...Object.values(bundle.clock ?? {}),
    ]);
  }

  placeOf(memory: Memory): SlavePlace | undefined {
    const [draft, [tenant] = []] = this.tenants.get(memory) ?? [];
    return draft && tenant && { bundle: draft.name, address: tenant.entry.address };
  }

  describe(memory: Memory, name: string, shell: Shell): void {
    const [draft, tenants = []] = this.tenants.get(memory) ?? [];
    if (!draft) return;
    const protocol = { kind: 'slave' as const };
    for (const { entry } of tenants) {
      const place = { bundle: draft.name, address: entry.address };
      if (entry.kind === 'array')
        return shell.addChannel(memory, name, {
          kind: 'window',
          ...place,
          slot: entry.slot,
          isWritten: draft.written.has(entry),
        });
      Object.assign(protocol, {
        [entry.kind]: { ...place, valid: entry.valid, acknowledge: entry.acknowledge },
      });
    }
    shell.addChannel(memory, name, protocol);
  }

  /** The processor may write a register while a call runs, which must go on seeing the value that it began with. */
  private steadied(shell: Shell, value: Net): Expression {
    if (this.mode === 'ap_ctrl_none' || shell.facts.isSingleCycle) return value;
    const copy = shell.builder.register(`${value.name.replace(/^.*?_arg\d+_/, '')}_of_call`, value.width);
    copy.write(any([not(net('ap_start', 1)), shell.ready]), value);
    return copy.value;
  }

  /** Gives the adapter's outputs. */
  private connectBus(
    bundle: SlaveBundle,
    draft: Draft,
    shell: Shell,
    inputs: Record<string, Expression>,
  ): Record<string, Net> {
    const { name, clock } = bundle;
    const pins = shell.pins({ protocol: 's_axi', sourceObject: name, cType: draft.cType }, `s_axi_${name}`);
    const options = { isChained: this.mode === 'ap_ctrl_chain', written: draft.written };
    const adapter = slaveAdapter(shell.library, this.top, bundle, options);
    const own = clock && { bus_clock: net(clock.name, 1), bus_reset_n: net(clock.reset, 1) };
    const signals = slaveSignals(bundle).map(([signal, way, width]): BusSignal => [
      signal,
      way === 'in' ? 'out' : 'in',
      width,
    ]);
    const outputs = shell.placeOnBus(
      adapter,
      `${name}_s_axi`,
      { ...inputs, ...own },
      pins,
      `s_axi_${name}_`,
      signals,
    );
    for (const port of Object.values(clock ?? {})) if (!shell.descriptions.has(port)) pins.input(port, 1);
    return outputs;
  }

  /** Leaves the handshake on its ports, and gives what later moves it to the bus. */
  build(shell: Shell): () => void {
    let takeControl = (): void => undefined;
    const isChained = this.mode === 'ap_ctrl_chain';
    for (const bundle of this.bundles) {
      const draft = this.drafts.get(bundle.name.toLowerCase());
      if (!draft) continue;
      const { builder } = shell;
      const tenants = draft.claims.flatMap((claim) => claim.tenants);
      const inputs: Record<string, Expression> = {};
      for (const tenant of tenants)
        for (const [suffix, value] of Object.entries(tenant.inputs(shell)))
          inputs[portOfEntry(bundle, tenant.entry) + suffix] = value;
      for (const name of bundle.hasControl ? ['ap_done', 'ap_ready', 'ap_idle'] : [])
        inputs[name] = net(name, 1);
      if (bundle.hasControl && isChained)
        inputs.retires = all(net('ap_done', 1), net('ap_continue', 1), shell.enabled);
      const outputs = this.connectBus(bundle, draft, shell, inputs);
      for (const { entry, connect } of tenants)
        connect(
          shell,
          (suffix) => outputs[portOfEntry(bundle, entry) + suffix],
          (value) => this.steadied(shell, value),
        );
      if (!bundle.hasControl) continue;
      takeControl = (): void => {
        internalize(builder, HANDSHAKE);
        for (const name of isChained ? ['ap_start', 'ap_continue'] : ['ap_start'])
          builder.drive(net(name, 1), outputs[name]);
        builder.output('interrupt', outputs.interrupt, 'control');
      };
    }
    return takeControl;
  }
}
