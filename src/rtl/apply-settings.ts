// What config_rtl and config_compile ask of the finished netlist: which registers are reset, how states
// are numbered, and the names and heading of the modules.

import { resolve } from 'node:path';
import { readText } from '../host/encodings.js';
import { explainWindowsPath } from '../host/missing-files.js';
import type { Design } from '../design/design.js';
import type { Options, Settings } from '../directives/directive.js';
import { indexWidth } from '../ir/bits.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { numberSetting } from '../transform/context.js';
import { any, concat, equals, HIGH, net, select } from './expression.js';
import { Namer, portName } from './names.js';
import type { Expression, Module, Register } from './netlist.js';
import { netWidths } from './traversal.js';

type Hardware = Pick<Design, 'netlist' | 'interface' | 'functions'>;

/** `style` is the top module's. Callees come first, so each module sees whether its instances need one. */
function connectResets(modules: Module[], style: Module['reset'], keepsTop: boolean): void {
  // A black box's registers are not in the netlist, so one that has a reset keeps it.
  const resetting = new Set(modules.flatMap(({ name, external, reset }) => (external && reset ? name : [])));
  for (const module of style ? modules.filter(({ external }) => !external) : []) {
    const old = module.reset?.name ?? style?.name ?? '';
    const needed =
      module.registers.some(({ reset }) => reset) ||
      module.instances.some((instance) => resetting.has(instance.module)) ||
      (module === modules.at(-1) && keepsTop);
    for (const instance of module.instances) {
      const callee = modules.find(({ name }) => name === instance.module);
      if (callee?.reset) instance.inputs[callee.reset.name] ??= net(old, 1);
      else if (callee)
        for (const port of Object.keys(instance.inputs))
          if (!callee.ports.some(({ name }) => name === port)) delete instance.inputs[port];
    }
    if (needed) resetting.add(module.name);
    if (needed && !module.reset)
      module.ports.splice(1, 0, { name: old, direction: 'in', width: 1, group: 'clock' });
    if (!needed && module.reset) module.ports = module.ports.filter(({ name }) => name !== old);
    module.reset = needed ? (module.reset ?? style) : undefined;
  }
}

/** At most one of the state tokens is high, so a number can stand for them all; 0 is for none. */
function encodeStates(module: Module, gray: boolean): void {
  const states = module.registers.filter(({ isState }) => isState);
  if (states.length < 2) return;
  const width = indexWidth(states.length + 1);
  const codeOf = (at: number): number => (gray ? (at + 1) ^ ((at + 1) >> 1) : at + 1);
  const namer = new Namer();
  for (const name of [
    module.name,
    ...netWidths(module).keys(),
    ...[...module.instances, ...module.storages].map((each) => each.name),
  ])
    namer.reserve(name);
  const value = net(namer.unique('state_code'), width);
  const nexts = states.map(({ name, writes }, at) => {
    const next = net(namer.unique(`${name}_next`), 1);
    module.wires.push(
      { name, value: equals(value, BigInt(codeOf(at))) },
      {
        name: next.name,
        value: writes.reduceRight<Expression>(
          (rest, write) => select(write.when, write.value, rest),
          net(name, 1),
        ),
      },
    );
    return next;
  });
  const bits = Array.from({ length: width }, (_, bit) =>
    any(nexts.filter((_next, at) => (codeOf(at) >> bit) & 1)),
  );
  const first = states.findIndex(({ initial }) => initial === 1n);
  const register: Register = {
    name: value.name,
    width,
    initial: BigInt(first < 0 ? 0 : codeOf(first)),
    reset: states[0].reset,
    writes: [{ when: HIGH, value: concat(bits.reverse()) }],
  };
  module.registers = [register, ...module.registers.filter(({ isState }) => !isState)];
}

function readHeader(path: string, directory: string): string {
  try {
    return readText(resolve(directory, path))
      .trimEnd()
      .replace(/^\s*(\/\/|--) ?|\r/gm, '');
  } catch {
    const remedy =
      explainWindowsPath([directory], path) ?? 'Give a path from the folder that holds the project.';
    throw new HlsError(engineMessages.missingHeader({ path, remedy }));
  }
}

function rename(
  { netlist: { modules }, functions, interface: top }: Hardware,
  nameOf: (module: Module) => string,
): void {
  const namer = new Namer();
  const wanted = new Map(modules.map((module) => [module, nameOf(module)]));
  const names = new Map<string, string>();
  for (const [{ name }, given] of wanted) if (given === name) namer.reserve(name);
  for (const [{ name }, given] of [...wanted].reverse())
    names.set(name, given === name ? name : namer.unique(given));
  const renamed = (name: string): string => names.get(name) ?? name;
  for (const user of [...modules.flatMap(({ instances }) => instances), ...functions, top])
    user.module = renamed(user.module);
  for (const module of modules) module.name = renamed(module.name);
}

export function applySettings(
  design: Hardware,
  settings: Settings,
  directory: string,
  report: Reporter,
): void {
  const { netlist, interface: top } = design;
  const { modules } = netlist;
  const own = modules[modules.length - 1];
  const commands = Object.keys(settings).filter((command) => command.startsWith('config_rtl'));
  const longest = numberSetting(settings, 'config_compile', 'name_max_length');
  if (commands.length === 0 && longest === undefined) return;
  for (const command of commands.filter((each) => each !== 'config_rtl')) {
    const isKnown = modules.some(({ name }) => command === `config_rtl ${name}`);
    const isGlobal =
      'reset_level' in settings[command] ||
      'reset_async' in settings[command] ||
      settings[command].reset === 'state';
    const reason = isKnown
      ? 'the level and kind of reset, and the reset of statics, are set for the whole design'
      : 'there is no such module';
    if (!isKnown || isGlobal) report(engineMessages.noEffect({ reason, where: command }));
  }
  const optionsOf = ({ name }: Module): Options => ({
    ...settings.config_rtl,
    ...settings[`config_rtl ${name}`],
  });
  for (const module of modules) {
    const { reset, encoding, header } = optionsOf(module);
    for (const register of module.registers)
      register.reset = reset === 'all' || (reset !== 'none' && register.reset);
    if (encoding === 'binary' || encoding === 'gray') encodeStates(module, encoding === 'gray');
    if (header)
      module.comment = [readHeader(String(header), directory), module.comment ?? []].flat().join('\n');
  }
  // These use the reset as a signal, whether or not any register does.
  const readsReset =
    top.control === 'ap_ctrl_none' || top.ports.some(({ protocol }) => /axi|bram/.test(protocol));
  connectResets(modules, own.reset, optionsOf(own).reset !== 'none' || readsReset);
  if (!own.reset) {
    top.ports = top.ports.filter(({ name }) => name !== top.reset?.name);
    top.reset = undefined;
  }
  rename(design, (module) => {
    if (module.external) return module.name;
    const { prefix = '', auto_prefix: automatic } = optionsOf(module);
    const name = automatic && !module.name.startsWith(own.name) ? `${own.name}_${module.name}` : module.name;
    return prefix || name !== module.name || module !== own
      ? portName((String(prefix) + name).slice(0, module === own ? undefined : longest).replace(/_+$/, ''))
      : name;
  });
}
