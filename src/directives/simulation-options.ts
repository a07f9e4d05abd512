// The options of `csim_design` and `cosim_design`, whose defaults `config_csim` and `config_cosim` set.

import { choice, flag, integer, ofDialect, text, type OptionTable } from './option.js';

const benchOptions: OptionTable = {
  argv: text('arguments', "The arguments of the test bench's main."),
  ldflags: text('flags', 'Flags for linking the test bench.'),
  O: flag('Compiles the test bench with optimization.'),
  compiler: choice(['gcc', 'clang'], 'The compiler.', { noEffect: { gcc: 'clang builds the test bench' } }),
  mflags: text('flags', 'Flags for make.', { noEffect: 'the test bench is built without make' }),
};

const noViewer = { noEffect: "it feeds a viewer of the vendor's" };
const useFlags = { noEffect: 'give -fsanitize to -csimflags and -ldflags instead' };

export const csimOptions: OptionTable = {
  ...benchOptions,
  clean: flag('Builds everything anew.'),
  setup: flag('Builds the test bench, but does not run it.'),
  ...ofDialect('vitis', {
    profile: flag('Records the control flow.', noViewer),
    code_analyzer: flag('Runs the code analyzer.', noViewer),
    clang_sanitizer: flag('Checks addresses and arithmetic.', useFlags),
    sanitize_address: flag('Checks addresses.', useFlags),
    sanitize_undefined: flag('Checks arithmetic.', useFlags),
  }),
};

const vendorSimulators = ['xsim', 'isim', 'vcs', 'modelsim', 'questa', 'riviera', 'ncsim', 'xcelium'];
const sameFiles = { noEffect: 'the same files are written either way' };

export const cosimOptions: OptionTable = {
  ...benchOptions,
  tool: choice(
    ['auto', 'icarus', 'verilator', 'ghdl', ...vendorSimulators],
    "The simulator. A vendor's name means auto.",
    { default: 'auto' },
  ),
  rtl: choice(['verilog', 'vhdl', 'systemc'], 'The language to simulate: verilog, or vhdl in GHDL.', {
    default: 'verilog',
    refused: { systemc: 'hlsh writes Verilog and VHDL. Use one of those.' },
  }),
  trace_level: choice(
    ['none', 'port', 'all', 'port_hier'],
    'Which signals go to a VCD file. port_hier is all.',
    { default: 'none' },
  ),
  exact: flag("Fails on any difference between the RTL's outputs and C's, whatever the bench says."),
  fifo_levels: flag(
    "Writes each change of a FIFO's fill to sim/tv/fifo_levels.txt: cycle, FIFO number, words.",
  ),
  random_stall: flag('Delays every handshake at random.'),
  seed: integer(1, 'Chooses the delays of -random_stall, and implies it.', { default: '1' }),
  setup: flag('Prepares run_sim.tcl in sim/verilog or sim/vhdl, but does not simulate.'),
  compiled_library_dir: text('path', "The vendor's compiled simulation libraries.", {
    noEffect: 'the RTL needs no library',
  }),
  coverage: flag('Collects coverage.', { noEffect: 'it is a feature of VCS' }),
  disable_deadlock_detection: flag('Lets a stuck simulation run on.', {
    noEffect: 'a hang always ends the simulation',
  }),
  ignore_init: integer(0, 'Cycles at the start in which outputs are not compared.', {
    noEffect: 'outputs are compared only where they are valid',
  }),
  reduce_diskspace: flag('Keeps fewer files.', sameFiles),
  wave_debug: flag("Opens the vendor's waveform viewer.", {
    noEffect: 'there is no viewer, but -trace_level writes a VCD file',
  }),
  ...ofDialect('vitis', {
    enable_dataflow_profiling: flag('Reports how full each FIFO got, as every run does.'),
    enable_fifo_sizing: flag('Reports the depth that each FIFO needs, as every run does.'),
    enable_tasks_with_m_axi: flag('Allows hls::task beside AXI masters, as every run does.'),
    disable_binary_tv: flag('Writes test vectors as text.', sameFiles),
    disable_dependency_check: flag('Leaves dependence directives unchecked.', {
      noEffect: 'a false one always shows as a mismatch',
    }),
    stable_axilite_update: flag('Writes only the registers that have changed.', {
      noEffect: 'every register is written before each call',
    }),
    user_stall: text('path', 'A file of delays.', { refused: 'Use -random_stall, with -seed.' }),
    hwemu_trace_dir: text('path', "Test vectors from the vendor's emulation.", {
      refused: 'The vectors come from the test bench. Leave the option out.',
    }),
  }),
};
