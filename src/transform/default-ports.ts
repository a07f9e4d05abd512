// Gives the ports what the settings say of those with no directive: their mode, their bundle and the options
// of their bus. Each default becomes a directive, so that later passes need know nothing of it.

import { PointsTo } from '../analysis/points-to.js';
import { conventionsOf } from '../directives/conventions.js';
import type { Directive, Options } from '../directives/directive.js';
import { storageOptions } from '../directives/lower.js';
import { isObjectAccess } from '../ir/ir.js';
import { type Layout, leavesOf } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { type PassContext, settingOf } from './context.js';
import { surveyObjects } from './object-survey.js';
import { blockRequestOf, requestOfObject } from './port-request.js';

const masterOptions = [
  'latency',
  'max_widen_bitwidth',
  ...['read', 'write'].flatMap((way) => [`max_${way}_burst_length`, `num_${way}_outstanding`]),
];

const wireModes = ['ap_none', 'ap_stable', 'ap_vld', 'ap_ack', 'ap_hs', 'ap_ovld'];

export function holdsStreams({ layout }: DataObject): boolean {
  return leavesOf(layout).some((leaf) => leaf.layout.kind === 'stream');
}

/** Defaults come first, so that the user's own directives win. */
export function addDefault(object: DataObject, directive: Omit<Directive, 'subject'>): void {
  const { layout, name } = object;
  const elementSize = layout.kind === 'array' ? layout.element.size : layout.size;
  object.directives.unshift({ directive: { ...directive, subject: name }, offset: 0, elementSize });
}

/** An `ap_int` is a struct of the one member V, which then shows in the name of its port. */
function withoutWrapperNames(layout: Layout): Layout {
  if (layout.kind === 'scalar') return layout;
  if (layout.kind !== 'record') return { ...layout, element: withoutWrapperNames(layout.element) };
  const members = layout.members.map((member) => ({
    ...member,
    name: member.name === 'V' && layout.members.length === 1 ? '' : member.name,
    layout: withoutWrapperNames(member.layout),
  }));
  return { ...layout, members };
}

class PortDefaults {
  private readonly ports: DataObject[];

  constructor(private readonly context: PassContext) {
    this.ports = context.program.objects.filter(({ port }) => port !== undefined);
  }

  private setting(name: string): Options[string] | undefined {
    return settingOf(this.context.settings, 'config_interface', name);
  }

  private directive(options: Options): Directive {
    return { kind: 'interface', function: this.context.program.top.sourceName, options };
  }

  private get arguments(): DataObject[] {
    return this.ports.filter(({ port }) => port?.role !== 'result');
  }

  private get unspecified(): DataObject[] {
    return this.arguments.filter((object) => {
      const { mode, lite } = requestOfObject(object);
      return mode === undefined && !lite;
    });
  }

  private setBlockMode(mode: string): void {
    const { top } = this.context.program;
    if (!blockRequestOf(top).directive) top.directives.unshift(this.directive({ mode }));
  }

  /** `config_interface -in`, `-out`, `-inout`, `-return` and `-all`. A mode that does not suit a port skips it. */
  byDirection(): void {
    const all = String(this.setting('all'));
    const control = this.setting('return') ?? (all.startsWith('ap_ctrl') ? all : undefined);
    if (control) this.setBlockMode(String(control));
    if (['all', 'in', 'out', 'inout'].every((name) => this.setting(name) === undefined)) return;
    const { program } = this.context;
    const pointsTo = new PointsTo(program);
    const { written, indexed } = surveyObjects(program, pointsTo);
    const read = new Set<DataObject>();
    forEachOpOfProgram(program, (op) => {
      const source = op.args.at(op.opcode === 'load' ? 0 : 1);
      if (isObjectAccess(op) && source && ['load', 'copy', 'move', 'send'].includes(op.opcode))
        for (const object of pointsTo.objectsOf(source)) read.add(object);
    });
    for (const object of this.unspecified.filter((each) => !holdsStreams(each))) {
      const isValue = object.port?.role === 'value';
      const way = isValue || !written.has(object) ? 'in' : read.has(object) ? 'inout' : 'out';
      const mode = String(this.setting(way) ?? all);
      const isArray =
        indexed.has(object) || leavesOf(object.layout).some((leaf) => leaf.dimensions.length > 0);
      const suitable = [
        ...(isArray ? ['ap_memory'] : wireModes.filter((each) => each !== 'ap_stable' || way === 'in')),
        ...(isValue ? [] : way === 'inout' ? ['ap_bus'] : ['ap_bus', 'ap_fifo']),
      ];
      if (suitable.includes(mode)) addDefault(object, this.directive({ mode }));
    }
  }

  private get lites(): Directive[] {
    const all = [
      ...this.context.program.top.directives,
      ...this.ports.flatMap(({ directives }) => directives.map(({ directive }) => directive)),
    ];
    return [...new Set(all)].filter(({ options }) => options.mode === 's_axilite');
  }

  /** A kernel has its streams on AXI4-Stream, its buffers behind masters, and all else in one bundle. */
  forKernel(): void {
    const { top } = this.context.program;
    const usesLite = (this.setting('default_slave_interface') ?? 's_axilite') === 's_axilite';
    for (const object of this.unspecified) {
      const isBuffer =
        object.port?.role === 'pointer' && (object.port.pointee ?? object.layout.kind === 'array');
      const mode = holdsStreams(object) ? 'axis' : isBuffer ? 'm_axi' : usesLite ? 's_axilite' : undefined;
      if (mode) addDefault(object, this.directive({ mode }));
    }
    this.setBlockMode('ap_ctrl_chain');
    const { mode, lite } = blockRequestOf(top);
    if (!usesLite || lite || mode === 'ap_ctrl_none') return;
    const own = this.directive({ mode: 's_axilite' });
    top.directives.push(own);
    const result = this.ports.find(({ port }) => port?.role === 'result');
    result?.directives.push({ directive: own, offset: 0, elementSize: result.layout.size });
  }

  forMasters(): void {
    for (const object of this.arguments)
      if (object.port?.isBurst && !requestOfObject(object).mode)
        addDefault(object, this.directive({ mode: 'm_axi' }));
    const { masterBundle, liteBundle } = conventionsOf(this.context.settings);
    let count = 0;
    for (const object of this.arguments) {
      const { mode, options, lite } = requestOfObject(object);
      if (mode !== 'm_axi') continue;
      const defaults: Options = {};
      for (const name of masterOptions) {
        const value = this.setting(`m_axi_${name}`);
        if (value !== undefined) defaults[name] = value;
      }
      const bundle = this.setting('m_axi_auto_max_ports') ? `gmem${count}` : masterBundle;
      if (bundle && options.bundle === undefined) [defaults.bundle, count] = [bundle, count + 1];
      const isDirect =
        options.offset === undefined && /^(off|none)$/.test(String(this.setting('default_slave_interface')));
      if (isDirect && this.setting('m_axi_offset') === 'slave') defaults.offset = 'direct';
      if (Object.keys(defaults).length > 0) addDefault(object, this.directive(defaults));
      const offset = String(options.offset ?? defaults.offset ?? this.setting('m_axi_offset'));
      if (liteBundle && !lite && offset.toLowerCase() === 'slave')
        addDefault(object, this.directive({ mode: 's_axilite' }));
    }
  }

  /** Outside a kernel, the ports that name no bundle stay apart from those that name the default one. */
  nameBundles(usual: string, isKernel: boolean): void {
    const { lites } = this;
    const named = lites.flatMap(({ options }) => options.bundle ?? []).map(String);
    const bundle = isKernel ? (named.at(0) ?? usual) : named.includes(usual) ? `${usual}_r` : usual;
    const renamed = new Map(
      lites.map((old) => [old, { written: old, ...old, options: { bundle, ...old.options } }]),
    );
    const { top } = this.context.program;
    top.directives = top.directives.map((old) => renamed.get(old) ?? old);
    for (const given of this.ports.flatMap(({ directives }) => directives))
      given.directive = renamed.get(given.directive) ?? given.directive;
  }

  /** `storage_type` says of a port what `resource` says of any array. */
  chooseMemories(): void {
    for (const { directives } of this.ports) {
      for (const given of directives.filter(({ directive }) => 'storage_type' in directive.options)) {
        const { directive } = given;
        if (!/^(ap_memory|bram|undefined)$/.test(String(directive.options.mode))) continue;
        const options = storageOptions(directive.options.storage_type, undefined);
        directives.push({
          ...given,
          directive: { ...directive, kind: 'resource', options, written: directive },
        });
      }
    }
  }

  dropWrapperNames(): void {
    for (const object of this.ports) {
      object.layout = withoutWrapperNames(object.layout);
      if (object.port?.pointee) object.port.pointee = withoutWrapperNames(object.port.pointee);
    }
  }
}

export function defaultPorts(context: PassContext): boolean {
  const { kernelPorts, liteBundle, memberSuffix } = conventionsOf(context.settings);
  const defaults = new PortDefaults(context);
  defaults.byDirection();
  if (kernelPorts) defaults.forKernel();
  defaults.forMasters();
  if (liteBundle) defaults.nameBundles(liteBundle, kernelPorts);
  defaults.chooseMemories();
  if (memberSuffix === '') defaults.dropWrapperNames();
  return false;
}
