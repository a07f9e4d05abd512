// Every directive, declared once. The `set_directive_*` commands, the pragma parser, the solution's
// files, `help` and the reference page all come from this table.

import { coreNames, retiredCores } from './cores.js';
import type { DirectiveKind } from './directive.js';
import { choice, flag, integer, text, truth, type DialectName, type OptionTable } from './option.js';
import { vitisDirectives, vitisOptions } from './vitis-table.js';

export interface SubjectDeclaration {
  /** Its name in a pragma, as in `variable=buffer`. */
  key: string;
  help: string;
  optional?: boolean;
  /** In Tcl it is the option `-key`, and not an operand after the location. */
  asOption?: boolean;
}

export interface DirectiveDeclaration {
  help: string;
  /** What follows the command's name in a typical use. */
  example: string;
  /** The one tool whose Tcl has it. Every dialect takes the pragma. */
  dialect?: DialectName;
  /** Why it changes nothing. */
  noEffect?: string;
  /** Other names of the pragma. */
  aliases?: string[];
  subject?: SubjectDeclaration;
  options: OptionTable;
  /** Options whose value a pragma may give as a bare word, as in `cyclic` for `type=cyclic`. */
  bareValues?: string[];
  /** Integer options that must not decrease from left to right. */
  ascending?: string[];
}

const array: SubjectDeclaration = { key: 'variable', help: 'The array.' };
const variable: SubjectDeclaration = { key: 'variable', help: 'The variable.' };

const splitting: OptionTable = {
  type: choice(['block', 'cyclic', 'complete'], 'Runs of neighbours, interleaved elements, or single ones.', {
    default: 'complete',
  }),
  factor: integer(1, 'The number of pieces, for block and cyclic.'),
  dim: integer(0, 'The dimension to split, counted from 1; 0 means all.', { default: '1' }),
  ...vitisOptions.splitting,
};

const portModes = ['ap_none', 'ap_stable', 'ap_vld', 'ap_ack', 'ap_hs', 'ap_ovld', 'ap_fifo', 'ap_bus'];
const memoryAndBusModes = ['ap_memory', 'bram', 'axis', 's_axilite', 'm_axi'];
const blockModes = ['ap_ctrl_none', 'ap_ctrl_hs', 'ap_ctrl_chain'];

export const directiveTable: Record<DirectiveKind, DirectiveDeclaration> = {
  allocation: {
    help: 'Limits how many copies of a function or operator are built.',
    example: '-limit 2 -type operation filter mul',
    subject: { key: 'instances', help: 'The function, operation or core to limit.' },
    options: {
      limit: integer(0, 'The most copies allowed.'),
      type: choice(['function', 'operation', 'core'], 'What is limited.', { default: 'function' }),
    },
    bareValues: ['type'],
  },
  array_map: {
    help: 'Joins small arrays into one memory.',
    example: '-instance tables -mode horizontal filter gains',
    subject: array,
    options: {
      instance: text('name', 'The memory that the array becomes part of.'),
      mode: choice(['horizontal', 'vertical'], 'More words, or wider words.', { default: 'horizontal' }),
      offset: integer(0, 'The word at which the array starts, for horizontal.'),
    },
    bareValues: ['mode'],
  },
  array_partition: {
    help: 'Splits an array into several memories or registers, for more accesses a cycle.',
    example: '-type cyclic -factor 2 filter window',
    subject: array,
    options: splitting,
    bareValues: ['type'],
  },
  array_reshape: {
    help: 'Splits an array and joins the pieces side by side, into fewer and wider words.',
    example: '-type cyclic -factor 4 filter window',
    subject: array,
    options: { ...splitting, object: flag('Reshapes the objects inside a container, not the container.') },
    bareValues: ['type'],
  },
  clock: {
    help: 'Puts a SystemC module on a named clock.',
    example: 'filter fast_clock',
    subject: { key: 'domain', help: 'A name given to create_clock.' },
    noEffect: 'only SystemC modules have clocks of their own',
    options: {},
  },
  data_pack: {
    help: "Packs a struct's members into one wide word.",
    example: 'filter pixel',
    subject: variable,
    options: {
      instance: text('name', 'The name of the packed variable.'),
      byte_pad: choice(['struct_level', 'field_level'], 'Pads the whole, or each member, to bytes.'),
    },
    bareValues: ['byte_pad'],
  },
  dataflow: {
    help: 'Runs the loops and calls of a region at the same time, joined by channels.',
    example: 'filter',
    options: {
      disable_start_propagation: flag('Lets each process start without a token from the one before.'),
      interval: integer(1, 'The wanted cycles between starts.'),
    },
  },
  dependence: {
    help: 'States whether accesses to an array depend on each other.',
    example: '-variable bins -type inter -dependent false histogram/count',
    subject: { ...variable, optional: true, asOption: true },
    options: {
      class: choice(['array', 'pointer'], 'Applies to all variables of this kind.'),
      type: choice(['intra', 'inter'], 'Within an iteration, or between iterations.', { default: 'inter' }),
      direction: choice(['RAW', 'WAR', 'WAW'], 'The order of the two accesses.'),
      distance: integer(0, 'The iterations between the two accesses.'),
      dependent: truth('Whether the dependence exists.', { default: 'true' }),
    },
    bareValues: ['class', 'type', 'direction', 'dependent'],
  },
  expression_balance: {
    help: 'Rebuilds chains of integer operators as trees.',
    example: '-off filter',
    options: { off: flag('Keeps the order of the source.') },
  },
  function_instantiate: {
    help: 'Builds a function once for each constant that is passed as an argument.',
    example: 'scale shift',
    subject: { key: 'variable', help: 'The parameter.' },
    options: {},
  },
  inline: {
    help: 'Merges a function into its callers.',
    example: '-off scale',
    options: {
      region: flag('Inlines the functions called here, not this one.'),
      recursive: flag('Inlines all the way down the calls.'),
      off: flag('Keeps the function as a module of its own.'),
    },
  },
  interface: {
    help: "Chooses the protocol of a port, or of the top function's own handshake.",
    example: '-mode ap_vld filter sample',
    subject: { key: 'port', help: "The argument; 'return' or none means the function.", optional: true },
    options: {
      mode: choice([...portModes, ...memoryAndBusModes, ...blockModes], 'The protocol.'),
      register: flag('Registers the port and its handshake.'),
      register_mode: choice(['both', 'forward', 'reverse', 'off'], 'Which AXI-Stream paths are registered.', {
        default: 'both',
      }),
      depth: integer(0, 'The most words that one call moves, for co-simulation.'),
      bundle: text('name', 'The AXI port that this argument shares with others.'),
      name: text('name', 'The name of the port in the RTL.'),
      offset: text('offset', 'An address for s_axilite; off, direct or slave for m_axi.'),
      clock: text('name', 'A clock of its own for an AXI-Lite port.'),
      latency: integer(0, 'The cycles that the memory or bus takes to answer.'),
      max_read_burst_length: integer(1, 'The most words in an AXI read burst.'),
      max_write_burst_length: integer(1, 'The most words in an AXI write burst.'),
      num_read_outstanding: integer(1, 'The most AXI reads under way at once.'),
      num_write_outstanding: integer(1, 'The most AXI writes under way at once.'),
      ...vitisOptions.interface,
    },
    bareValues: ['mode', 'register_mode'],
  },
  latency: {
    help: 'Bounds the cycles that a function, loop body or region takes.',
    example: '-max 8 filter',
    options: { min: integer(0, 'The fewest cycles.'), max: integer(0, 'The most cycles.') },
    ascending: ['min', 'max'],
  },
  loop_flatten: {
    help: 'Joins a loop and the loops around it into one.',
    example: 'blur/columns',
    options: { off: flag('Keeps the nest as it is.') },
  },
  loop_merge: {
    help: 'Joins loops that follow each other into one.',
    example: 'blur',
    options: { force: flag('Merges even where that cannot be shown to be safe.') },
  },
  loop_tripcount: {
    help: "Gives the report a loop's iterations where they depend on data. The hardware does not change.",
    example: '-min 1 -max 64 search/probe',
    options: {
      min: integer(0, 'The fewest iterations.'),
      max: integer(0, 'The most iterations.'),
      avg: integer(0, 'The usual number.'),
    },
    ascending: ['min', 'max'],
  },
  occurrence: {
    help: 'States that a region inside a pipeline runs less often than the pipeline.',
    example: '-cycle 4 filter/decimate',
    options: { cycle: integer(1, 'The region runs once in this many iterations.') },
  },
  pipeline: {
    help: 'Overlaps the iterations of a loop or the calls of a function, and unrolls the loops inside.',
    example: '-II 1 filter/taps',
    options: {
      II: integer(1, 'The wanted cycles between starts.', { default: '1' }),
      enable_flush: flag('Lets the pipeline drain while its input stalls.'),
      rewind: flag('Starts the loop again with no pause between calls.'),
      off: flag('Keeps this loop or function from being pipelined.'),
      ...vitisOptions.pipeline,
    },
  },
  protocol: {
    help: 'Keeps the port accesses of a region in the order and cycles of the source.',
    example: '-mode fixed bridge/handshake',
    options: {
      mode: choice(['floating', 'fixed'], 'Whether other work may overlap the region.', {
        default: 'floating',
      }),
    },
    bareValues: ['mode'],
  },
  reset: {
    help: 'Makes reset restore a static or global variable.',
    example: 'filter window',
    subject: variable,
    options: { off: flag('Leaves the variable out of reset.') },
  },
  resource: {
    help: 'Chooses the core that holds or computes a variable.',
    example: '-core RAM_1P_BRAM filter window',
    subject: variable,
    options: {
      core: choice([...coreNames, ...Object.keys(retiredCores)], 'A name from list_core.', {
        refused: retiredCores,
      }),
      latency: integer(-1, "The core's cycles; -1 leaves the choice open."),
      memory_style: choice(['auto', 'block', 'distribute', 'uram'], 'The kind of RAM.'),
      metadata: text('text', 'Settings of a bus adapter.'),
      port_map: text('list', "Maps the design's ports to those of a bus adapter."),
    },
    bareValues: ['memory_style'],
  },
  stable: {
    help: 'States that a variable does not change while a dataflow region runs.',
    example: 'filter gains',
    subject: variable,
    options: {},
  },
  stream: {
    help: 'Builds an array as a FIFO, or sets the depth of a stream.',
    example: '-depth 16 filter samples',
    aliases: ['array_stream'],
    subject: variable,
    options: {
      depth: integer(0, 'The words that the FIFO holds.'),
      dim: integer(0, 'The dimension that streams.', { default: '1' }),
      off: flag('Keeps the array as a RAM.'),
      ...vitisOptions.stream,
    },
    bareValues: ['type'],
  },
  top: {
    help: 'Gives a function a name that set_top can use.',
    example: '-name filter Filter::run',
    options: { name: text('name', 'The new name.') },
  },
  unroll: {
    help: "Builds several copies of a loop's body.",
    example: '-factor 4 filter/taps',
    aliases: ['loop_unroll'],
    options: {
      factor: integer(1, 'The number of copies.', { default: 'all iterations' }),
      region: flag('Unrolls the loops inside this one, not this one.'),
      skip_exit_check: flag('Assumes that the factor divides the trip count.'),
      ...vitisOptions.unroll,
    },
  },
  ...vitisDirectives,
};

export const directiveKinds = Object.keys(directiveTable) as DirectiveKind[];

/** The directive that a pragma's first word names, in any letter case. */
export function findDirectiveKind(name: string): DirectiveKind | undefined {
  const wanted = name.toLowerCase();
  return directiveKinds.find((kind) => kind === wanted || directiveTable[kind].aliases?.includes(wanted));
}
