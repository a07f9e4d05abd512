// Solutions whose Verilog, in designs/, is written by hand from the protocols, so that co-simulation and
// export are tested apart from the compiler.

import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wordCount, wordWidth } from '../../src/design/channel-shape.js';
import type { BenchRequest, ProjectFile } from '../../src/design/steps.js';
import type {
  Argument,
  Channel,
  Field,
  PortDescription,
  TopInterface,
} from '../../src/design/top-interface.js';
import type { Message } from '../../src/messages/message.js';
import { writeSynthesisRecord } from '../../src/report/synthesis-record.js';
import { indexWidth } from '../../src/ir/bits.js';

const integer = (size: number, offset = 0): Field => ({ offset, size, width: 8 * size, signed: true });
const pointer = (parameter: number, size: number): Argument => ({
  name: '',
  passing: { kind: 'pointer', parameter },
  size,
});
const returned = (size: number): Argument => ({ name: 'return', passing: { kind: 'return' }, size });

function value(size: number, ...parameters: number[]): Argument {
  const pieces = parameters.map((parameter, at) => ({ parameter, offset: 8 * at }));
  return { name: '', passing: { kind: 'value', pieces }, size };
}

function wire(name: string, argument: number, fields: Field[], signals: object = { input: name }): Channel {
  return { name, argument, offset: 0, dimensions: [], fields, protocol: { kind: 'wire', ...signals } };
}

function memory(
  name: string,
  argument: number,
  length: number,
  size: number,
  signals: string[],
  mixed = false,
): Channel {
  const port = Object.fromEntries(signals.map((signal) => [signal, `${name}_${signal}0`]));
  const ports = [{ address: `${name}_address0`, ce: `${name}_ce0`, ...port }];
  const dimensions = [{ length, stride: size }];
  return {
    name,
    argument,
    offset: 0,
    dimensions,
    fields: [integer(size)],
    protocol: { kind: 'memory', ports, mixed },
  };
}

function stream(
  name: string,
  argument: number,
  streamElementSize: number,
  field: Field,
  direction: 'in' | 'out',
): Channel {
  const suffixes = direction === 'in' ? ['dout', 'empty_n', 'read'] : ['din', 'full_n', 'write'];
  const [data, ready, strobe] = suffixes.map((suffix) => `${name}_${suffix}`);
  const protocol = { kind: 'fifo', direction, data, ready, strobe } as const;
  return { name, argument, offset: 0, dimensions: [], fields: [field], streamElementSize, protocol };
}

const result = { output: 'ap_return' };
const real = { ...integer(4, 4), float: true };

const designs = {
  scale: {
    arguments: [pointer(0, 8000), pointer(1, 16000), pointer(2, 4), value(1, 3), value(4, 4), returned(4)],
    channels: [
      memory('in', 0, 4000, 2, ['q']),
      memory('out', 1, 4000, 4, ['we', 'd']),
      wire('total', 2, [integer(4)], { input: 'total_i', output: 'total_o', outputValid: 'total_o_ap_vld' }),
      wire('gain', 3, [integer(1)]),
      wire('count', 4, [integer(4)]),
      wire('ap_return', 5, [integer(4)], result),
    ],
  },
  pick: {
    overlapsCalls: true,
    arguments: [pointer(0, 16), value(4, 1), pointer(2, 4), returned(4)],
    channels: [
      memory('table', 0, 4, 4, ['q'], true),
      wire('index', 1, [integer(4)]),
      wire('negative', 2, [integer(4)], { output: 'negative', outputValid: 'negative_ap_vld' }),
      wire('ap_return', 3, [integer(4)], result),
    ],
  },
  swap: {
    symbol: '_Z4swap4Pairb',
    clock: undefined,
    reset: undefined,
    arguments: [
      value(16, 0, 1),
      value(1, 2),
      { name: 'bias', passing: { kind: 'global', symbol: 'bias' }, size: 4 },
      returned(16),
    ],
    channels: [
      wire('pair', 0, [integer(2), real, integer(8, 8)]),
      wire('flip', 1, [{ offset: 0, size: 1, width: 1, signed: false }]),
      wire('bias', 2, [integer(4)]),
      wire('ap_return', 3, [integer(2), real, { ...integer(8, 8), width: 16 }], result),
    ],
  },
  relay: {
    arguments: [pointer(0, 8), pointer(1, 8)],
    channels: [
      stream('in', 0, 4, integer(4), 'in'),
      stream('tag', 1, 8, integer(1), 'out'),
      stream('value', 1, 8, integer(4, 4), 'out'),
    ],
  },
} satisfies Record<string, Partial<TopInterface>>;

export type DesignName = keyof typeof designs;

type Signal = [name: string | undefined, direction: 'in' | 'out', width?: number];

function signalsOf(channel: Channel): Signal[] {
  const { protocol } = channel;
  const width = wordWidth(channel);
  if (protocol.kind === 'wire')
    return [
      [protocol.input, 'in', width],
      [protocol.output, 'out', width],
      [protocol.outputValid, 'out'],
    ];
  if (protocol.kind === 'fifo')
    return [
      [protocol.data, protocol.direction, width],
      [protocol.ready, 'in'],
      [protocol.strobe, 'out'],
    ];
  if (protocol.kind !== 'memory') return [];
  const [{ address, ce, we, d, q }] = protocol.ports;
  return [
    [address, 'out', indexWidth(wordCount(channel))],
    [ce, 'out'],
    [we, 'out'],
    [d, 'out', width],
    [q, 'in', width],
  ];
}

export function interfaceOf(name: DesignName): TopInterface {
  const common = {
    module: name,
    function: name,
    symbol: name,
    control: 'ap_ctrl_hs',
    overlapsCalls: false,
  } as const;
  const top = { ...common, clock: 'ap_clk', reset: { name: 'ap_rst', activeLow: false }, ...designs[name] };
  const inputs = [top.clock, top.reset?.name, 'ap_start'].map((port): Signal => [port, 'in']);
  const outputs = ['ap_done', 'ap_idle', 'ap_ready'].map((port): Signal => [port, 'out']);
  const row = { protocol: 'ap_none', sourceObject: name, cType: 'pointer', attribute: 'data' } as const;
  const ports = [...inputs, ...outputs, ...top.channels.flatMap(signalsOf)].flatMap(
    ([port, direction, width = 1]): PortDescription[] =>
      port ? [{ name: port, direction, width, ...row }] : [],
  );
  return { ...top, ports, slaves: [], masters: [] };
}

export function projectFile(path: string, ...flags: string[]): ProjectFile {
  return { path, flags, simulationFlags: [] };
}

export interface TestSolution extends BenchRequest {
  messages: Message[];
  printed: () => string;
  read: (path: string) => string;
}

/** An empty solution in a new folder under `parent`, with a name that a shell or Tcl would trip on. */
export function newSolution(parent: string, top: string): TestSolution {
  const folder = mkdtempSync(join(parent, 'a $b [c] '));
  const messages: Message[] = [];
  const chunks: Buffer[] = [];
  return {
    solution: { projectName: 'project', name: 'solution1', folder },
    top,
    directory: join(import.meta.dirname, 'designs'),
    designFiles: [],
    benchFiles: [],
    report: (message) => messages.push(message),
    output: (chunk) => chunks.push(chunk),
    messages,
    printed: () => Buffer.concat(chunks).toString(),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
  };
}

/** `edit` replaces one piece of the Verilog with another. */
export function synthesizedSolution(parent: string, name: DesignName, edit?: [string, string]): TestSolution {
  const request = newSolution(parent, name);
  const verilog = readFileSync(join(request.directory, `${name}.v`), 'utf8');
  if (edit && !verilog.includes(edit[0])) throw new Error(`${name}.v does not hold '${edit[0]}'`);
  const folder = join(request.solution.folder, 'syn', 'verilog');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.v`), edit ? verilog.replace(edit[0], () => edit[1]) : verilog);
  writeSynthesisRecord(request.solution, {
    interface: interfaceOf(name),
    functions: [
      {
        function: name,
        module: name,
        latency: { min: 0 },
        interval: { min: 1 },
        pipeline: 'none',
        loops: [],
      },
    ],
    clock: { period: 10, uncertainty: 1.25 },
    part: 'xc7z020-clg400-1',
    family: 'zynq',
  });
  const sources = name === 'scale' ? ['scale.c', 'scale_bench.c'] : [`${name}.cpp`, `${name}.cpp`];
  return { ...request, designFiles: [projectFile(sources[0])], benchFiles: [projectFile(sources[1])] };
}
