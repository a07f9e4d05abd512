// Refuses a mode that does not suit its port, and says which options have no meaning under it.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { leavesOf } from '../ir/layout.js';
import type { Memory } from '../ir/storage.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError, type Reporter } from '../messages/message.js';
import type { PassContext } from './context.js';
import { blockRequestOf, isMaster, type PortRequest, requestOf } from './port-request.js';

const wireModes = ['ap_none', 'ap_stable', 'ap_vld', 'ap_ack', 'ap_hs', 'ap_ovld'];

const suitableModes = {
  'the function itself': ['ap_ctrl_hs', 'ap_ctrl_chain', 'ap_ctrl_none', 's_axilite'],
  'passed by value': [...wireModes, 'axis', 's_axilite'],
  'a single word': [...wireModes, 'ap_fifo', 'ap_bus', 'axis', 's_axilite', 'm_axi'],
  'an array': ['ap_memory', 'bram', 'ap_fifo', 'ap_hs', 'ap_bus', 'axis', 's_axilite', 'm_axi'],
  'an array within an argument that is passed by value': [
    'ap_memory',
    'bram',
    'ap_fifo',
    'ap_hs',
    'axis',
    's_axilite',
  ],
  'a partitioned array': ['ap_memory', 'bram', 'ap_fifo', 'ap_hs', 'axis', 's_axilite'],
  'an array that is split into single words': [...wireModes, 'ap_fifo', 'axis', 's_axilite'],
  'a stream': ['ap_fifo', 'ap_hs', 'axis'],
};

type Subject = keyof typeof suitableModes;

const masterOptions = ['read', 'write'].flatMap((way) => [
  `max_${way}_burst_length`,
  `num_${way}_outstanding`,
]);

/** Beside `depth` and `name`, which any port may have. */
const optionsOfMode: Record<string, string[] | undefined> = {
  ap_memory: ['latency', 'storage_type'],
  bram: ['latency', 'storage_type'],
  ap_fifo: [],
  ap_bus: ['latency'],
  axis: ['register', 'register_mode', 'bundle'],
  s_axilite: ['register', 'bundle', 'offset', 'clock', 'storage_impl'],
  m_axi: ['bundle', 'offset', 'latency', 'max_widen_bitwidth', 'channel', ...masterOptions],
};

function subjectOf({ kind, object }: Memory): Subject {
  const isCopy = object.port?.role === 'value';
  if (kind === 'fifo') return 'a stream';
  if (object.port?.extent !== undefined) return 'an array';
  if (kind === 'ram')
    return isCopy ? 'an array within an argument that is passed by value' : 'a partitioned array';
  if (isCopy) return 'passed by value';
  return object.layout.kind === 'array' ? 'an array that is split into single words' : 'a single word';
}

function refuseMode(directive: Directive, name: string, what: Subject): never {
  const [mode, modes] = [String(directive.options.mode), suitableModes[what].join(', ')];
  const where = describeDirective(directive);
  throw new HlsError(interfaceMessages.unsuitableMode({ mode, name, what, modes, where }));
}

function checkOptions(
  directive: Directive,
  name: string,
  mode: string,
  report: Reporter,
  known?: string[],
): void {
  const meaningful = ['mode', 'depth', 'name', ...(known ?? optionsOfMode[mode] ?? ['register'])];
  for (const [option, value] of Object.entries(directive.options)) {
    if (!meaningful.includes(option) && value !== false)
      report(interfaceMessages.idleOption({ option, mode, name, where: describeDirective(directive) }));
  }
}

export function refuseOption(directive: Directive, name: string, option: string, remedy: string): never {
  const [value, where] = [String(directive.options[option]), describeDirective(directive)];
  throw new HlsError(interfaceMessages.badOption({ name, option, value, remedy, where }));
}

function checkMasterOptions(directive: Directive, name: string, report: Reporter): void {
  const { offset = 'off' } = directive.options;
  if (!/^(off|direct|slave)$/i.test(String(offset)))
    refuseOption(directive, name, 'offset', 'Give off, direct or slave.');
  for (const option of masterOptions.filter((each) => each.endsWith('length'))) {
    if (Number(directive.options[option] ?? 1) > 256)
      report(interfaceMessages.longBurst({ name, option, where: describeDirective(directive) }));
  }
}

/** The modes that AXI4-Lite cannot stand beside. A master's register there holds its base address. */
function checkBeside({ mode, lite }: PortRequest, name: string): void {
  if (!lite || mode === undefined || mode === 'm_axi' || mode === 'ap_memory') return;
  if (wireModes.includes(mode) && mode !== 'ap_stable') return;
  const remedy = `A port in an AXI4-Lite bundle cannot also be ${mode}; remove one of its two directives.`;
  refuseOption(lite, name, 'mode', remedy);
}

function checkPort(memory: Memory, report: Reporter): void {
  const request = requestOf(memory);
  const { mode, directive, lite } = request;
  const { name, layout } = memory.object;
  const what = subjectOf(memory);
  for (const each of [directive, lite]) {
    const asked = String(each?.options.mode);
    // With nothing to address, the words that a partition leaves are plain wires, as with no directive.
    const isMoot = what === 'an array that is split into single words' && /^(ap_memory|bram)$/.test(asked);
    const isMember =
      memory.kind === 'register' && leavesOf(layout).some((leaf) => leaf.dimensions.length > 0);
    if (!each || suitableModes[what].includes(asked) || isMoot) continue;
    if (isMember && /^(ap_memory|bram)$/.test(asked)) continue;
    const isWhole = what === 'a partitioned array' && memory.name === name;
    refuseMode(each, name, isWhole && !isMaster(asked) ? 'an array' : what);
  }
  checkBeside(request, name);
  const usual = lite ? 's_axilite' : { ram: 'ap_memory', fifo: 'ap_fifo', register: 'plain' }[memory.kind];
  for (const each of memory.directives.filter(({ kind }) => kind === 'interface')) {
    const isSingle = memory.kind === 'register' && each !== lite && mode !== 'axis' && !isMaster(mode);
    const known = isSingle ? ['register'] : mode === 'ap_hs' && each !== lite ? [] : undefined;
    checkOptions(each, name, each === lite ? 's_axilite' : (mode ?? usual), report, known);
  }
  if (mode === 'm_axi' && directive)
    checkMasterOptions(
      { ...directive, options: request.options, written: directive.written ?? directive },
      name,
      report,
    );
}

export function checkInterfaces({ program, report }: PassContext): boolean {
  const { top } = program;
  const { mode } = blockRequestOf(top);
  for (const directive of top.directives.filter(({ kind }) => kind === 'interface')) {
    const asked = directive.options.mode;
    if (directive.subject !== undefined) continue;
    if (asked !== undefined && !suitableModes['the function itself'].includes(String(asked)))
      refuseMode(directive, 'return', 'the function itself');
    checkOptions(directive, 'return', asked === 's_axilite' ? asked : mode, report);
  }
  for (const memory of program.ports) checkPort(memory, report);
  return false;
}
