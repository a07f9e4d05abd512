import { declareMessage } from '../message.js';

export const dataflowMessages = {
  badTask: declareMessage(
    'error',
    'XFORM 203-601',
    "The hls::task '{name}' ({position}) cannot be built: {why}.",
    '{remedy}',
  ),
  formed: declareMessage(
    'info',
    'XFORM 203-712',
    'Applying dataflow to {region}, with the processes {processes}.',
  ),
  estimated: declareMessage(
    'info',
    'XFORM 203-716',
    'The latency and interval of {region} are estimates from those of its processes. cosim_design measures them.',
  ),
  sharedMemory: declareMessage(
    'warning',
    'XFORM 203-711',
    "In the dataflow of {region}, '{name}' ({position}) {problem}, so {processes} take turns on it.",
    '{remedy}',
  ),
  feedback: declareMessage(
    'warning',
    'XFORM 203-713',
    "In the dataflow of {region}, '{name}' ({position}) carries a value back to an earlier process, so {effect}.",
    'Keep the variable inside one process, or send it through an hls::stream.',
  ),
  portFedBack: declareMessage(
    'warning',
    'XFORM 203-717',
    "In the dataflow of {region}, an iteration may read a word of '{name}' that an earlier one wrote, so iterations do not overlap.",
    'If none does, say so in the loop: #pragma HLS dependence variable={name} inter false',
  ),
  callsDoNotOverlap: declareMessage(
    'info',
    'XFORM 203-714',
    "Calls of {region} do not overlap, because its argument '{name}' is both read and written.",
  ),
  sizedStream: declareMessage(
    'info',
    'XFORM 203-732',
    "The stream '{name}' ({position}) {why}, so it gets a depth of {depth}, to hold all that is written to it.",
  ),
  unsizedStream: declareMessage(
    'warning',
    'XFORM 203-733',
    "The stream '{name}' ({position}) {why} and has the default depth of {depth}. The design hangs if it must ever hold more.",
    'Give it a depth with the stream directive.',
  ),
  keepsWords: declareMessage(
    'warning',
    'XFORM 203-734',
    "The static stream '{name}' ({position}) may keep words from one call to the next. The design hangs if it must ever hold more than {depth}.",
    'Give it a depth with the stream directive.',
  ),
  shallowStream: declareMessage(
    'warning',
    'XFORM 203-735',
    "The stream '{name}' ({position}) is outside dataflow, and at least {words} words are written to it before one is read. The design hangs, since its depth is {depth}.",
    'Give it a depth that holds them all, or put its writer and reader in a dataflow region.',
  ),
  blockDepth: declareMessage(
    'error',
    'XFORM 203-719',
    'The depth that {where} gives to an hls::stream_of_blocks is over {most}, or is for a member of a struct.',
    'Give it as the second template argument.',
  ),
  lateReader: declareMessage(
    'warning',
    'XFORM 203-718',
    "In the dataflow of {region}, {reader} waits for something that comes only after {words} words are written to '{name}' ({position}). The design hangs if they are more than its depth of {depth}.",
    'Give it a depth that holds them all, with the stream directive.',
  ),
  deadlock: declareMessage(
    'error',
    'COSIM 212-742',
    'The RTL deadlocks in call {call}:\n{waits}',
    '{remedy}',
  ),
  peakDepths: declareMessage(
    'info',
    'COSIM 212-743',
    'The most words that each FIFO held; {path} sets these depths:\n{table}',
  ),
  waiversInDoubt: declareMessage(
    'warning',
    'COSIM 212-744',
    'The schedule trusts that certain accesses never meet. If they do, that explains the difference: {directives}',
    'Remove the directive and run again.',
  ),
  certainDeadlock: declareMessage(
    'warning',
    'XFORM 203-715',
    'The dataflow of {region} deadlocks on every input, after {cycles} cycles.',
    'Run cosim_design to see which process waits on which channel, and deepen that channel with set_directive_stream.',
  ),
};
