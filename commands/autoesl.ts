// AutoESL's names for the commands.

import { choice, flag, text } from '../src/directives/option.js';
import { cosimOptions } from '../src/directives/simulation-options.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import type { Command } from './command.js';
import { directiveCommands } from './directives.js';
import { projectCommands } from './project.js';
import { commandNamed, respell } from './respell.js';
import { synthesisJob } from './step-requests.js';
import { stepCommands } from './steps.js';

const addFiles = commandNamed('add_files', projectCommands);
const iseOnly = { noEffect: 'it only steers ISE or Synplify, and Yosys takes their place' };

const commands: Command[] = [
  respell(addFiles, {
    name: 'add_file',
    options: {
      ...addFiles.options,
      type: choice(['c', 'sc'], 'C and C++, or SystemC.', {
        default: 'c',
        refused: { sc: 'hlsh takes C and C++ only.' },
      }),
    },
  }),
  {
    name: 'add_library',
    group: 'Solution',
    help: 'Adds a technology library.',
    example: 'xilinx/virtex6/virtex6_fpv5',
    operands: [{ name: 'libraries', help: 'Their names.', repeated: true }],
    noEffect: 'the part alone chooses the delays, and floating point is always there',
    run: () => undefined,
  },
  {
    name: 'elaborate',
    group: 'Steps',
    help: 'Compiles the sources, and finds the top function and what each directive names. It writes nothing.',
    options: {
      effort: choice(['low', 'medium', 'high'], 'How hard to optimize.', {
        default: 'medium',
        noEffect: { low: 'the same passes always run', high: 'the same passes always run' },
      }),
    },
    async run(call, session) {
      const start = performance.now();
      const scope = {
        call,
        session,
        solution: session.requireSolution(call.name),
        project: session.requireProject(call.name),
      };
      const { readDesign } = await import('../src/frontend/frontend.js');
      await readDesign({ ...synthesisJob(scope).request, signal: session.signal }, session.report);
      const seconds = ((performance.now() - start) / 1000).toFixed(2);
      session.report(shellMessages.finishedStep({ command: call.name, seconds }));
    },
  },
  respell(commandNamed('csynth_design', stepCommands), { name: 'autosyn', options: {} }),
  respell(
    commandNamed('cosim_design', stepCommands),
    {
      name: 'autosim',
      options: {
        ...cosimOptions,
        rtl: choice(['verilog', 'vhdl', 'systemc'], 'The language to simulate.', {
          default: 'verilog',
          noEffect: { systemc: 'no SystemC is written, so the Verilog is simulated' },
        }),
      },
    },
    (options) => (options.rtl === 'systemc' ? { ...options, rtl: 'verilog' } : options),
  ),
  respell(
    commandNamed('export_design', stepCommands),
    {
      name: 'autoimpl',
      help: 'Packages the RTL as IP in impl/ip, and runs logic synthesis in Yosys.',
      example: '-rtl vhdl -setup',
      options: {
        rtl: choice(['verilog', 'vhdl'], 'The language that reports are filed under.', {
          default: 'verilog',
        }),
        setup: flag('Writes the files, but runs no logic synthesis.'),
        export: flag('Makes a pcore for EDK.', {
          noEffect: "impl/ip holds an IP for Vivado's catalog, and no pcore",
        }),
        custom_ports: flag("Keeps a pcore's own ports.", { noEffect: 'the IP has every port' }),
        par: flag('Places and routes after Synplify.', iseOnly),
        tool: text('name', 'The tool for logic synthesis.', iseOnly),
        xil_coregen: flag('Takes memories and operators from CORE Generator.', iseOnly),
      },
    },
    ({ rtl = 'verilog', setup }) => ({ rtl, flow: setup ? 'none' : 'syn' }),
  ),
  respell(commandNamed('set_directive_stream', directiveCommands), { name: 'set_directive_array_stream' }),
  respell(commandNamed('set_directive_unroll', directiveCommands), { name: 'set_directive_loop_unroll' }),
];

export const autoEslCommands: Command[] = commands.map((command) => ({ ...command, dialect: 'autoesl' }));
