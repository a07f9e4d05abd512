import { declareMessage } from '../message.js';

export const reportMessages = {
  writingVhdl: declareMessage('info', 'VHDL 208-304', 'Generating VHDL RTL for {top}.'),
  writingVerilog: declareMessage('info', 'VLOG 209-307', 'Generating Verilog RTL for {top}.'),
  estimates: declareMessage(
    'info',
    'HLS 200-789',
    'Estimated clock period {period} ns; {lut} LUT, {ff} FF, {dsp} DSP, {bram18k} BRAM_18K.',
  ),
  clockMissed: declareMessage(
    'warning',
    'SCHED 204-21',
    'The estimated clock period, {estimate} ns, exceeds the target of {period} ns less its uncertainty of {uncertainty} ns. The longest path is:\n{path}',
    'Lengthen the period with create_clock, or give a pipelined loop on this path a larger -II.',
  ),
  doesNotFit: declareMessage(
    'warning',
    'HLS 200-790',
    'The design needs an estimated {needed} {resource}, and {part} has {available}.',
    'Unroll or partition less, or choose a larger part with set_part.',
  ),
  notSynthesized: declareMessage(
    'error',
    'HLS 200-791',
    "Solution '{solution}' has no synthesis results for {command} to use.",
    'Run csynth_design first.',
  ),
  unreadableResults: declareMessage(
    'error',
    'HLS 200-792',
    "The synthesis results of solution '{solution}' are damaged, or come from another version of hlsh.",
    'Run csynth_design again.',
  ),
  badEpoch: declareMessage(
    'error',
    'HLS 200-793',
    "SOURCE_DATE_EPOCH is '{value}', which is not a number of seconds.",
    'Set it to a whole number, or unset it.',
  ),
};
