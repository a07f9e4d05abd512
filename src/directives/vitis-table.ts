// The directives that came with Vitis HLS, and the options that it added to older ones.

import type { DirectiveKind } from './directive.js';
import { choice, flag, integer, ofDialect, text, truth, type OptionTable } from './option.js';
import type { DirectiveDeclaration } from './table.js';

const floating = ['add', 'sub', 'mul', 'div', 'sqrt', 'exp', 'log', 'rsqrt', 'recip'];

export const boundOperations: string[] = [
  ...['mul', 'add', 'sub'],
  ...['h', 'f', 'd'].flatMap((precision) => floating.map((operation) => precision + operation)),
];

export const implementations = ['dsp', 'fabric', 'meddsp', 'fulldsp', 'maxdsp', 'primitivedsp'];

const memoryTypes = ['ram_1p', 'ram_1wnr', 'ram_2p', 'ram_s2p', 'ram_t2p', 'rom_1p', 'rom_2p', 'rom_np'];
const noCorrection = 'the memory is built with no error correction';
const latency = integer(-1, 'The cycles that it takes; -1 leaves the choice open.');

export const pipelineStyles = ['stp', 'flp', 'frp'];

type VitisKind = Extract<
  DirectiveKind,
  | 'aggregate'
  | 'alias'
  | 'array_stencil'
  | 'bind_op'
  | 'bind_storage'
  | 'cache'
  | 'disaggregate'
  | 'performance'
>;

export const vitisDirectives: Record<VitisKind, DirectiveDeclaration> = {
  aggregate: {
    dialect: 'vitis',
    help: "Packs a struct's members into one wide word.",
    example: '-compact bit filter pixel',
    subject: { key: 'variable', help: 'The variable.' },
    options: {
      compact: choice(
        ['bit', 'byte', 'none', 'auto'],
        'Members touch, start on bytes, or lie as in C. Auto is none on AXI, and bit elsewhere.',
        { default: 'auto' },
      ),
    },
    bareValues: ['compact'],
  },
  alias: {
    dialect: 'vitis',
    help: 'States that AXI masters reach the same buffer, so that their accesses keep their order.',
    example: '-distance 64 filter source,target',
    subject: { key: 'ports', help: 'The arguments, joined by commas.' },
    options: {
      distance: integer(0, 'The elements from each pointer to the next.'),
      offset: text('list', 'The element at which each pointer starts, joined by commas.'),
    },
  },
  array_stencil: {
    dialect: 'vitis',
    help: 'Asks for line and window buffers over an image.',
    example: 'blur/columns image',
    subject: { key: 'variable', help: 'The array.' },
    options: { off: flag('Asks for none.') },
    noEffect: 'the array is read as written, so write the line buffers in C',
  },
  bind_op: {
    dialect: 'vitis',
    help: 'Chooses how an operation in the assignments to a variable is built.',
    example: '-op mul -impl fabric -latency 2 filter product',
    subject: { key: 'variable', help: 'The variable that takes the result.' },
    options: {
      op: choice(boundOperations, 'The operation: mul, add, sub, or a floating-point one such as fadd.'),
      impl: choice([...implementations, 'auto'], 'In LUTs for fabric, and otherwise in DSPs.'),
      latency,
    },
  },
  bind_storage: {
    dialect: 'vitis',
    help: 'Chooses the memory that holds an array or a stream.',
    example: '-type ram_2p -impl bram filter window',
    subject: { key: 'variable', help: 'The array or stream.' },
    options: {
      type: choice(['fifo', ...memoryTypes], 'The kind of memory and its ports.'),
      impl: choice(
        ['auto', 'bram', 'lutram', 'uram', 'srl', 'memory', 'autosrl', 'bram_ecc', 'uram_ecc'],
        'What it is made of.',
        { default: 'auto', noEffect: { bram_ecc: noCorrection, uram_ecc: noCorrection } },
      ),
      latency,
    },
  },
  cache: {
    dialect: 'vitis',
    help: 'Asks for a read cache on an AXI master.',
    example: '-lines 8 -depth 128 filter samples',
    subject: { key: 'port', help: 'The argument.' },
    options: {
      lines: integer(1, 'The lines of the cache.'),
      depth: integer(1, 'The words of a line.'),
      ports: integer(1, 'The reads that it serves at once.'),
      l2_lines: integer(0, 'The lines of a second level.'),
    },
    noEffect: 'no cache is built, so each read goes to the bus',
  },
  disaggregate: {
    dialect: 'vitis',
    help: 'Gives each member of a struct a port or memory of its own.',
    example: 'filter pixel',
    subject: { key: 'variable', help: 'The variable.' },
    options: {},
  },
  performance: {
    dialect: 'vitis',
    help: 'Pipelines, unrolls and partitions as a loop needs to finish in a given time.',
    example: '-target_ti 64 filter/taps',
    options: {
      target_ti: integer(1, 'The most time from one start of the loop to the next.'),
      target_tl: integer(1, 'The most time from its start to its end.'),
      unit: choice(['cycle', 'sec', 'ms', 'us', 'ns'], 'The unit of the targets.', { default: 'cycle' }),
    },
  },
};

const off = (help: string): OptionTable => ofDialect('vitis', { off: flag(help) });

export const vitisOptions = {
  splitting: off('Keeps the array whole, even where it would be split unasked.'),
  unroll: off('Keeps the loop rolled.'),
  pipeline: ofDialect('vitis', {
    style: choice(pipelineStyles, 'Whether it stalls as a whole (stp), or drains while its input stalls.'),
  }),
  stream: ofDialect('vitis', {
    type: choice(
      ['fifo', 'pipo', 'shared', 'unsync'],
      'A FIFO; a ping-pong buffer; one copy that is handed on; or one that two processes use at once.',
      {
        default: 'fifo',
      },
    ),
  }),
  interface: ofDialect('vitis', {
    storage_type: choice(memoryTypes, 'The RAM behind an ap_memory or bram port.'),
    storage_impl: choice(['auto', 'bram', 'uram'], 'What holds an array in an AXI4-Lite bundle.', {
      noEffect: { uram: 'such an array is in block RAM' },
    }),
    max_widen_bitwidth: integer(0, 'The most bits that an AXI master is widened to.'),
    channel: integer(0, 'The AXI ID of this argument.', {
      noEffect: 'the arguments of a bundle share one ID, and take turns',
    }),
    interrupt: integer(0, "The argument's own bit in the interrupt registers.", {
      refused: 'Only ap_done and ap_ready raise the interrupt.',
    }),
    direct_io: truth('Reads the port whenever the code does.', {
      refused: 'Declare the argument as a volatile pointer.',
    }),
  }),
};
