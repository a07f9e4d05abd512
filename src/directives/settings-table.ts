// Every `config_*` command, declared once.

import { coreNames } from './cores.js';
import {
  choice,
  flag,
  integer,
  ofDialect,
  text,
  truth,
  type DialectName,
  type OptionDeclaration,
  type OptionTable,
} from './option.js';
import { sizeLimitOptions } from './size-limits.js';
import { vitisOptionsOf, vitisSettings } from './vitis-settings-table.js';

export interface SettingDeclaration {
  help: string;
  /** What follows the command's name in a typical use. */
  example: string;
  /** The one tool that has it. */
  dialect?: DialectName;
  options: OptionTable;
  /** Narrows the setting to one core or module. */
  operand?: { name: string; value: OptionDeclaration; optional?: boolean };
}

const dataModes = [
  'ap_none',
  'ap_stable',
  'ap_ack',
  'ap_vld',
  'ap_ovld',
  'ap_hs',
  'ap_fifo',
  'ap_bus',
  'ap_memory',
];
const controlModes = ['ap_ctrl_none', 'ap_ctrl_hs'];
const kernelFlow = "a kernel is built by 'open_solution -flow_target vitis' under vitis_hls";
const effort = choice(['low', 'medium', 'high'], 'How hard to search.', { default: 'medium' });

/** What `config_export` and `export_design` both take. */
export const exportOptions: OptionTable = {
  format: choice(
    ['ip_catalog', 'sysgen', 'syn_dcp', 'ipxact', 'pcore', 'xo', 'rtl'],
    'The kind of package; rtl makes none.',
    {
      refused: { pcore: 'EDK is gone. Use ip_catalog.' },
      default: 'ip_catalog',
    },
  ),
  rtl: choice(['verilog', 'vhdl'], 'The language that Vivado builds, and that reports are filed under.', {
    default: 'verilog',
  }),
  flow: choice(['none', 'syn', 'impl'], 'Runs logic synthesis in Yosys, or place and route in Vivado.'),
  vendor: text('name', "The first part of the IP's identifier.", { default: 'xilinx.com' }),
  library: text('name', "The second part of the IP's identifier.", { default: 'hls' }),
  ipname: text('name', "The third part of the IP's identifier.", {
    default: 'the top',
    aliases: ['ip_name'],
  }),
  version: text('version', "The last part of the IP's identifier.", { default: '1.0' }),
  display_name: text('text', 'The name that the IP catalog shows.'),
  description: text('text', 'The description that the IP catalog shows.'),
  taxonomy: text('path', "The IP's place in the catalog's tree."),
  output: text('path', 'Where a copy of the package goes.'),
};

export const settingsTable: Record<string, SettingDeclaration> = {
  config_array_partition: {
    help: 'Sets when arrays are partitioned without a directive.',
    example: '-maximum_size 4096',
    options: {
      auto_partition_threshold: integer(0, 'Arrays with fewer elements become registers.', { default: '4' }),
      auto_promotion_threshold: integer(
        0,
        'Arrays up to this size do too, if all their indices are constant.',
        {
          default: '64',
        },
      ),
      include_extern_globals: flag('Partitions external global arrays too.'),
      include_ports: flag("Partitions the top function's arrays too."),
      maximum_size: integer(0, 'The most pieces that an array may be split into.'),
      scalarize_all: flag('Turns every array into registers.'),
      throughput_driven: flag('Partitions where that lets a pipeline meet its interval.'),
      ...vitisOptionsOf('config_array_partition'),
      ...ofDialect('autoesl', { exclude_extern_globals: flag('The opposite of -include_extern_globals.') }),
    },
  },
  config_bind: {
    help: 'Sets how operations are shared out among units.',
    example: '-min_op mul',
    options: { effort, min_op: text('operations', 'Builds as few units as possible for these operations.') },
  },
  config_compile: {
    help: 'Sets how the source is compiled.',
    example: '-pipeline_loops 64',
    options: {
      name_max_length: integer(1, 'The longest name of a module.', { default: '80' }),
      pipeline_loops: integer(0, 'Pipelines inner loops longer than this, and the parents of shorter ones.'),
      no_signed_zeros: flag('Lets floating-point zero lose its sign.'),
      unsafe_math_optimizations: flag('Lets floating-point operations be reordered.'),
      ignore_long_runtime: flag('Gives no warning for designs that take long to compile.', {
        aliases: ['ignore_long_run_time'],
      }),
      dump_cfg: flag('Writes out the control-flow graph.', {
        noEffect: 'there is no control-flow graph to write; HLSH_DUMP_IR writes the IR',
      }),
      ...vitisOptionsOf('config_compile'),
    },
  },
  config_core: {
    help: 'Sets the latency of a core wherever it is used.',
    example: 'DSP48 -latency 3',
    operand: { name: 'core', value: choice(coreNames, 'A name from list_core.') },
    options: { latency: integer(-1, "The core's cycles; -1 leaves the choice open.") },
  },
  config_dataflow: {
    help: 'Sets the channels of dataflow regions.',
    example: '-default_channel fifo -fifo_depth 4',
    options: {
      default_channel: choice(['fifo', 'pingpong'], 'What an array between processes becomes.', {
        default: 'pingpong',
      }),
      fifo_depth: integer(0, 'The depth of a FIFO with no directive.', { default: '2' }),
      scalar_fifo_depth: integer(0, 'The least depth of a FIFO that carries a scalar.'),
      start_fifo_depth: integer(0, 'The least depth of a FIFO that carries start tokens.'),
      strict_mode: choice(['off', 'warning', 'error'], 'How a region of irregular form is reported.'),
      ...vitisOptionsOf('config_dataflow'),
    },
  },
  config_export: {
    help: 'Sets the defaults of export_design.',
    example: '-vendor example.org -version 2.1',
    options: {
      ...exportOptions,
      vitis_tcl: text('path', 'Where the Tcl file for Vitis goes.', {
        noEffect: "it serves the vendor's own linker",
      }),
      vivado_ip_cache: text('path', "Vivado's cache of synthesized IP."),
      vivado_impl_strategy: text('name', "Vivado's strategy for place and route."),
      vivado_optimization_level: integer(0, "Vivado's effort."),
      vivado_phys_opt: choice(['none', 'place', 'route', 'all'], 'When Vivado optimizes the placed design.'),
      vivado_report_level: integer(0, 'How many reports Vivado writes.'),
      vivado_synth_design_args: text('arguments', "Passed to Vivado's synth_design."),
      vivado_synth_strategy: text('name', "Vivado's strategy for synthesis."),
      ...vitisOptionsOf('config_export'),
    },
  },
  config_interface: {
    help: "Sets the defaults of the top module's ports.",
    example: '-m_axi_offset slave',
    options: {
      clock_enable: flag('Adds the port ap_ce.'),
      expose_global: flag('Gives global variables ports.'),
      m_axi_addr64: flag('Gives AXI masters 64-bit addresses.'),
      m_axi_offset: choice(['off', 'direct', 'slave'], "Where an AXI master's base address comes from.", {
        default: 'off',
      }),
      register_io: choice(['off', 'scalar_in', 'scalar_out', 'scalar_all'], 'Which ports are registered.', {
        default: 'off',
      }),
      trim_dangling_port: flag('Leaves out the ports of unused struct members.'),
      ...vitisOptionsOf('config_interface'),
      ...ofDialect('autoesl', {
        in: choice(dataModes, 'The mode of an input that has no directive, if it suits.'),
        out: choice(dataModes, 'The same for an output.'),
        inout: choice(dataModes, 'The same for an argument that is read and written.'),
        return: choice(controlModes, "The function's own handshake."),
        all: choice([...dataModes, ...controlModes], 'Stands for those of the four that are not given.'),
      }),
    },
  },
  config_limits: {
    help: "Sets the sizes past which a design is refused. The vendor's tools do not have it.",
    example: '-operations 50000000',
    options: sizeLimitOptions,
  },
  config_rtl: {
    help: 'Sets the reset, names and state encoding of the RTL.',
    example: '-reset state -reset_level low',
    operand: { name: 'model', value: text('name', 'Applies to this module alone.'), optional: true },
    options: {
      reset: choice(['none', 'control', 'state', 'all'], 'Which registers are reset.', {
        default: 'control',
      }),
      reset_async: flag('Resets without waiting for the clock.'),
      reset_level: choice(['low', 'high'], 'The level at which reset is active.', { default: 'high' }),
      encoding: choice(['auto', 'binary', 'bin', 'onehot', 'gray'], 'How states are numbered.', {
        default: 'onehot',
      }),
      header: text('path', 'A file whose text heads each RTL file.'),
      prefix: text('text', 'Goes before the name of each module.'),
      auto_prefix: flag("Uses the top function's name as the prefix."),
      enable_maxiConservative: flag('Holds back an AXI write request until its data is ready.'),
      ...vitisOptionsOf('config_rtl'),
    },
  },
  config_schedule: {
    help: 'Sets how operations are placed in cycles.',
    example: '-relax_ii_for_timing',
    options: {
      effort,
      verbose: flag('Prints the critical path when a constraint is missed.'),
      relax_ii_for_timing: flag("Raises a pipeline's interval before it breaks the clock period."),
      enable_dsp_full_reg: flag('Uses every register inside a DSP.'),
    },
  },
  config_sdx: {
    help: 'Sets the flow that the result is meant for.',
    example: '-target none',
    options: {
      target: choice(['none', 'xocc', 'sds', 'vitis'], 'The flow.', {
        default: 'none',
        noEffect: { xocc: kernelFlow, sds: kernelFlow, vitis: kernelFlow },
      }),
      optimization_level: choice(['none', '0', '1', '2', '3'], "Vivado's effort.", {
        noEffect: Object.fromEntries(
          [0, 1, 2, 3].map((level) => [level, 'config_export -vivado_optimization_level sets that']),
        ),
      }),
      profile: truth('Adds profiling logic.', { noEffect: 'no profiling logic is built' }),
    },
  },
  config_unroll: {
    help: 'Sets when loops are unrolled without a directive.',
    example: '-tripcount_threshold 4',
    options: {
      tripcount_threshold: integer(0, 'Loops with fewer iterations are unrolled.', { default: '0' }),
    },
  },
  ...vitisSettings,
};
