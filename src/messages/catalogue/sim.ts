import { declareMessage } from '../message.js';

export const benchMessages = {
  noBench: declareMessage(
    'error',
    'SIM 211-100',
    '{command} needs a test bench, and the project has no source file with a main function.',
    'Add one with: add_files -tb FILE',
  ),
  missingFile: declareMessage(
    'error',
    'SIM 211-101',
    "Cannot find '{path}', which was given to add_files (looked for {resolved}).",
    'Restore the file, or reopen the project with -reset and add the files again.',
  ),
  compileFailed: declareMessage(
    'error',
    'SIM 211-102',
    "Cannot compile '{path}'.",
    "Mend the compiler's errors above. Include folders and macros go in add_files -cflags.",
  ),
  linkFailed: declareMessage(
    'error',
    'SIM 211-103',
    'Cannot link the test bench.',
    "See the linker's errors above. Add missing sources with add_files, and libraries with -ldflags.",
  ),
  nameClash: declareMessage(
    'warning',
    'SIM 211-104',
    "'{path}' is not given to the test bench, because '{other}' has the same name in the folder where it runs.",
    'Rename one, or add the folder that holds it.',
  ),
};

export const csimMessages = {
  start: declareMessage('info', 'SIM 211-2', '*************** CSIM start ***************'),
  compiler: declareMessage('info', 'SIM 211-4', 'CSIM will launch CLANG as the compiler.'),
  passed: declareMessage('info', 'SIM 211-1', 'CSim done with 0 errors.'),
  finish: declareMessage('info', 'SIM 211-3', '*************** CSIM finish ***************'),
  builtOnly: declareMessage('info', 'SIM 211-5', 'Built {path}; -setup leaves it to you to run.'),
  failed: declareMessage(
    'error',
    'SIM 211-105',
    'C simulation failed: the test bench {ending}.',
    'main must return 0 when the results are right. To debug it, run {path} in its folder.',
  ),
};

export const cosimMessages = {
  instrumenting: declareMessage('info', 'COSIM 212-14', 'Instrumenting C test bench ...'),
  recording: declareMessage('info', 'COSIM 212-302', 'Starting C TB testing ...'),
  simulator: declareMessage('info', 'COSIM 212-47', 'Using {simulator} for RTL simulation.'),
  replaying: declareMessage('info', 'COSIM 212-316', 'Starting C post checking ...'),
  measured: declareMessage(
    'info',
    'COSIM 212-210',
    'Calls: {calls}. Latency: {latency}. Interval: {interval}.',
  ),
  traced: declareMessage('info', 'COSIM 212-211', 'Waveforms are in {path}.'),
  passed: declareMessage('info', 'COSIM 212-1000', '*** C/RTL co-simulation finished: PASS ***'),
  preparedOnly: declareMessage('info', 'COSIM 212-212', 'Co-simulation is set up. To run it: source {path}'),
  otherTop: declareMessage(
    'error',
    'COSIM 212-400',
    "The solution was synthesized for '{synthesized}', but the top function is now '{top}'.",
    'Run csynth_design again.',
  ),
  changedTop: declareMessage(
    'error',
    'COSIM 212-401',
    "No source file defines '{top}' as it was when it was synthesized.",
    'Run csynth_design again. Its arguments must not depend on __SYNTHESIS__ or -csimflags.',
  ),
  recordFailed: declareMessage(
    'error',
    'COSIM 212-359',
    'The test bench {ending} with the C function, before any RTL was simulated.',
    'Make csim_design pass first.',
  ),
  neverCalled: declareMessage(
    'error',
    'COSIM 212-330',
    "The test bench never calls the top function '{top}'.",
    'Call it from main, or name the function that is called with set_top.',
  ),
  runtimeFailed: declareMessage(
    'error',
    'COSIM 212-402',
    "Cannot compile '{path}', which co-simulation needs.",
    "See the compiler's errors above; 'hlsh doctor' checks the installation.",
  ),
  rtlRejected: declareMessage(
    'error',
    'COSIM 212-403',
    '{simulator} cannot compile the RTL in {folder}.',
    'See its errors above. If the files were edited, csynth_design writes them afresh.',
  ),
  simulatorStopped: declareMessage(
    'error',
    'COSIM 212-404',
    'The simulator {ending} before the last call was done.',
    'See its output above. If the Verilog was edited, csynth_design writes it afresh.',
  ),
  missingPort: declareMessage(
    'error',
    'COSIM 212-405',
    "The Verilog has no port '{port}' of the width that synthesis gave it.",
    'If the files were edited, csynth_design writes them afresh.',
  ),
  unknownValue: declareMessage(
    'error',
    'COSIM 212-406',
    "The output '{port}' has unknown (X or Z) bits in cycle {cycle}, during call {call}.",
    'Look for an array index out of range. cosim_design -trace_level all writes the waveforms.',
  ),
  violation: declareMessage(
    'error',
    'COSIM 212-407',
    "The RTL breaks its protocol in cycle {cycle}, during call {call}: '{port}' {fault}.",
    'cosim_design -trace_level all writes the waveforms.',
  ),
  hang: declareMessage(
    'error',
    'COSIM 212-408',
    "The RTL hangs: call {call} has not raised '{port}' after {limit} cycles.{waits}",
    'Look for a read of an empty stream, or a loop whose end depends on undefined behaviour. The wait is far more than the work in C explains, unless config_limits -idle_cycles sets it.',
  ),
  noDepth: declareMessage(
    'error',
    'COSIM 212-420',
    "The port '{name}' is a pointer with no depth, so co-simulation cannot know how much data it has.",
    'Add depth=N to its interface directive, or declare it as an array, and run csynth_design again.',
  ),
  smallDepth: declareMessage(
    'error',
    'COSIM 212-421',
    "The depth of the port '{name}' is too small: call {call} uses element {word}, and there are {words}.",
    'Give its interface directive a depth of at least {least}, and run csynth_design again.',
  ),
  beforeStart: declareMessage(
    'error',
    'COSIM 212-422',
    "Call {call} uses an element before the first of the port '{name}', and co-simulation has none there.",
    'Pass a pointer to the lowest element that is used.',
  ),
  noControl: declareMessage(
    'error',
    'COSIM 212-345',
    'Cannot co-simulate this ap_ctrl_none design: {why}.',
    'Co-simulate it with ap_ctrl_hs, or give it only streams.',
  ),
  differs: declareMessage('warning', 'COSIM 212-409', 'The RTL first differs from C in {difference}.'),
  inexact: declareMessage(
    'error',
    'COSIM 212-410',
    '*** C/RTL co-simulation finished: FAIL *** The RTL first differs from C in {difference}.',
    'Look for uninitialised variables, indices out of range and arguments that overlap.',
  ),
  replayFailed: declareMessage(
    'error',
    'COSIM 212-4',
    "*** C/RTL co-simulation finished: FAIL *** With the RTL's outputs, the test bench {ending}.",
    '{advice}',
  ),
};
