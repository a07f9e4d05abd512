// The `config_*` commands that came with Vitis HLS, and the options that it added to older ones.

import { choice, flag, integer, ofDialect, text, type OptionTable } from './option.js';
import type { SettingDeclaration } from './settings-table.js';
import { cosimOptions, csimOptions } from './simulation-options.js';
import { boundOperations, implementations, pipelineStyles } from './vitis-table.js';

const vendorOnly = { noEffect: "it only steers the vendor's own compiler" };
const vivadoOnly = { noEffect: "it only steers Vivado's synthesis" };
const emulationOnly = { noEffect: "it serves the vendor's hardware emulation" };
const notInAdapter = { refused: 'The AXI4-Lite adapter has no such registers. Leave the option out.' };
const unfused = 'sums and products are rounded one by one, as in C';
const narrowest = 'an AXI master has at least 32 data bits';
const alwaysHeld = { noEffect: { false: 'a write request always waits for its data' } };
const materials = ['auto', 'lutram', 'bram', 'uram'];

export const vitisSettings: Record<string, SettingDeclaration> = {
  config_array_stencil: {
    dialect: 'vitis',
    help: 'Sets whether line buffers are built without a directive.',
    example: '-throughput_driven off',
    options: {
      throughput_driven: choice(['off', 'auto'], 'Builds them where they help.', {
        noEffect: { auto: 'arrays are read as written' },
      }),
    },
  },
  config_cosim: {
    dialect: 'vitis',
    help: 'Sets the defaults of cosim_design.',
    example: '-trace_level port',
    options: cosimOptions,
  },
  config_csim: {
    dialect: 'vitis',
    help: 'Sets the defaults of csim_design.',
    example: '-O',
    options: csimOptions,
  },
  config_debug: {
    dialect: 'vitis',
    help: "Sets where files for the vendor's debugger go.",
    example: '-enable=0',
    options: {
      enable: flag('Writes them.', emulationOnly),
      directory: text('path', 'Their folder.', emulationOnly),
    },
  },
  config_op: {
    dialect: 'vitis',
    help: 'Sets how an operation is built wherever no directive says.',
    example: 'mul -impl fabric -latency 2',
    operand: {
      name: 'op',
      value: choice(
        [...boundOperations, 'facc', 'fmacc', 'fmadd'],
        'The operation: mul, add, sub, or a floating-point one such as fadd.',
        { noEffect: { facc: unfused, fmacc: unfused, fmadd: unfused } },
      ),
    },
    options: {
      impl: choice([...implementations, 'all', 'auto', 'none'], 'In LUTs for fabric, and otherwise in DSPs.'),
      latency: integer(-1, 'The cycles that it takes; -1 leaves the choice open.'),
      precision: choice(['low', 'standard', 'high'], 'How a fused operation rounds.', {
        noEffect: { low: unfused, high: unfused },
      }),
    },
  },
  config_storage: {
    dialect: 'vitis',
    help: 'Sets what FIFOs are made of wherever no directive says.',
    example: 'fifo -impl bram',
    operand: { name: 'type', value: choice(['fifo'], 'The kind of memory, which is always fifo.') },
    options: {
      impl: choice([...materials, 'srl', 'memory', 'autosrl'], 'What they are made of.', { default: 'auto' }),
      auto_srl_max_bits: integer(0, 'Under auto, a FIFO of up to this many bits is a shift register.'),
      auto_srl_max_depth: integer(0, 'So is one of up to this depth.'),
    },
  },
};

const additions = {
  config_array_partition: {
    complete_threshold: integer(0, 'Arrays with fewer elements become registers.', { default: '4' }),
  },
  config_compile: {
    pipeline_style: choice(pipelineStyles, 'The style of a pipeline that names none.', { default: 'stp' }),
    pipeline_flush_in_task: choice(
      ['always', 'ii1', 'never'],
      'Whether the pipelines of an hls::task drain.',
      {
        default: 'always',
      },
    ),
    pragma_strict_mode: flag('Makes an error of a pragma that cannot be read.'),
    enable_auto_rewind: flag('Rewinds pipelined loops without a directive.', {
      noEffect: 'a loop rewinds only where its pipeline directive says so',
    }),
    performance_budgeter: choice(
      ['auto', 'enable', 'disable'],
      "Deals a function's target out to its loops.",
      {
        noEffect: { enable: 'a performance directive concerns only its own loop' },
      },
    ),
    design_size_maximum_warning: integer(0, 'Warns of designs of more instructions.', {
      ...vendorOnly,
      aliases: ['design_size_max_warning'],
    }),
    disable_unroll_code_size_check: flag('Unrolls loops of any size.', vendorOnly),
  },
  config_dataflow: {
    override_user_fifo_depth: integer(0, 'The depth of every stream, whatever its directive says.'),
    task_level_fifo_depth: integer(0, 'The same as -scalar_fifo_depth.'),
    disable_fifo_sizing_opt: flag("Keeps the compiler's own FIFOs at their least depth.", vendorOnly),
    strict_stable_sync: flag('Holds stable ports until ap_done.', vendorOnly),
  },
  config_export: {
    ip_xdc_file: text('path', 'Constraints that go into the IP.'),
    ip_xdc_ooc_file: text('path', 'Constraints that go into the IP, for synthesis out of context.'),
    disable_deadlock_detection: flag('Leaves deadlock detectors out of the IP, which never has them.'),
    vivado_clock: text('period', 'The period that Vivado is given in place of the clock.'),
    vivado_max_timing_paths: integer(0, 'The failing paths that Vivado lists.', vivadoOnly),
    vivado_pblock: text('range', 'The region that Vivado places the design in.', vivadoOnly),
  },
  config_interface: {
    default_slave_interface: choice(
      ['s_axilite', 'off', 'none'],
      "Whether a kernel's scalars and base addresses go into AXI4-Lite unasked.",
      { default: 's_axilite' },
    ),
    m_axi_alignment_byte_size: integer(0, "The bytes to which an AXI master's pointers are aligned."),
    m_axi_auto_max_ports: flag('Gives each AXI master that names no bundle one of its own.'),
    m_axi_latency: integer(0, 'The latency of an AXI master that gives none.'),
    m_axi_max_widen_bitwidth: integer(0, 'The most bits that an AXI master is widened to.'),
    m_axi_min_bitwidth: integer(8, 'The fewest data bits of an AXI master.', {
      default: '32',
      noEffect: { 8: narrowest, 16: narrowest },
    }),
    m_axi_max_bitwidth: integer(8, 'The most data bits of an AXI master.', { default: '1024' }),
    m_axi_max_read_burst_length: integer(1, 'The most words in a read burst.', { default: '16' }),
    m_axi_max_write_burst_length: integer(1, 'The most words in a write burst.', { default: '16' }),
    m_axi_num_read_outstanding: integer(1, 'The most reads under way at once.'),
    m_axi_num_write_outstanding: integer(1, 'The most writes under way at once.'),
    m_axi_conservative_mode: flag('Holds back an AXI write request until its data is ready.', alwaysHeld),
    m_axi_buffer_impl: choice(materials, "What an AXI master's buffers are made of.", {
      noEffect: { lutram: 'bursts are buffered in block RAM', uram: 'bursts are buffered in block RAM' },
    }),
    m_axi_cache_impl: choice(materials, 'What its cache is made of.', { noEffect: 'no cache is built' }),
    m_axi_auto_id_channel: flag('Gives each argument an AXI ID.', {
      noEffect: 'the arguments of a bundle share one ID, and take turns',
    }),
    m_axi_flush_mode: flag('Lets a burst be ended with made-up data.', {
      refused: 'The AXI master has no flush port. Leave the option out.',
    }),
    s_axilite_auto_restart_counter: flag('Adds a count of restarts.', notInAdapter),
    s_axilite_data64: flag('Makes AXI4-Lite 64 bits wide.', notInAdapter),
    s_axilite_sw_reset: flag('Adds a reset bit.', notInAdapter),
    s_axilite_interrupt_mode: choice(['tow', 'cor'], 'A write toggles a status bit, or a read clears it.', {
      default: 'tow',
      refused: { cor: notInAdapter.refused },
    }),
    s_axilite_mailbox: choice(['none', 'in', 'out', 'both'], 'Adds a mailbox.', {
      refused: { in: notInAdapter.refused, out: notInAdapter.refused, both: notInAdapter.refused },
    }),
    s_axilite_status_regs: choice(['off', 'ecc'], 'Adds counts of memory errors.', {
      refused: { ecc: notInAdapter.refused },
    }),
  },
  config_rtl: {
    m_axi_conservative_mode: flag('The same as the option of config_interface.', alwaysHeld),
    module_prefix: text('text', 'Goes before the name of each module.'),
    module_auto_prefix: flag("Puts the top function's name before that of each inner module."),
    register_all_io: flag('Registers every scalar port.'),
    fsm_encoding: choice(
      ['auto', 'none', 'one_hot', 'onehot', 'sequential', 'gray', 'johnson'],
      'How states are numbered.',
      { default: 'one_hot', noEffect: { johnson: 'the states stay one-hot' } },
    ),
    fsm_safe_state: text('name', 'Asks Vivado for a way out of illegal states.', vivadoOnly),
    mult_keep_attribute: flag('Asks Vivado to keep the nets of multipliers.', vivadoOnly),
    register_reset_num: integer(0, 'The registers that the reset passes.', {
      noEffect: 'the reset reaches every register directly',
    }),
    deadlock_detection: choice(['none', 'sim', 'hw', 'hw_diagnosis'], 'Where a deadlock is looked for.', {
      default: 'sim',
      refused: {
        hw: 'Only co-simulation finds deadlocks. Use sim or none.',
        hw_diagnosis: 'Only co-simulation finds deadlocks. Use sim or none.',
      },
    }),
    deadlock_diagnosis: flag('Explains deadlocks in emulation.', emulationOnly),
    cosim_trace_generation: flag('Records test vectors in emulation.', emulationOnly),
    kernel_profile: flag('Adds ports that count stalls.', {
      refused: 'No profiling ports are built. Leave the option out.',
    }),
  },
} satisfies Record<string, OptionTable>;

export function vitisOptionsOf(command: keyof typeof additions): OptionTable {
  return ofDialect('vitis', additions[command]);
}
