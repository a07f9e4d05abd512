import { declareMessage } from '../message.js';

export const interfaceMessages = {
  longBurst: declareMessage(
    'warning',
    'RTGEN 206-601',
    "An AXI4 burst has at most 256 words, so that is the {option} of '{name}': {where}",
  ),
  badAlias: declareMessage('error', 'RTGEN 206-602', 'This alias cannot be honoured, because {why}: {where}'),
  badBurstPort: declareMessage(
    'error',
    'RTGEN 206-603',
    "The hls::burst_maxi '{name}' cannot be built: {why}.",
    '{remedy}',
  ),
  unsynchronizedPort: declareMessage(
    'error',
    'RTGEN 206-604',
    "The port '{name}' is an hls::stream_of_blocks or an unsync array, which can only be inside the design.",
    'Use an hls::stream or a plain array on the port.',
  ),
  widened: declareMessage(
    'info',
    'RTGEN 206-600',
    "Widening the AXI master '{bus}' from {from} to {to} bits.",
  ),
  unknownPort: declareMessage(
    'error',
    'HLS 200-82',
    "The top function has no argument '{name}': {where}",
    '{suggestion}',
  ),
  unsuitableMode: declareMessage(
    'error',
    'RTGEN 206-400',
    "The mode '{mode}' does not suit '{name}', which is {what}: {where}",
    'Use one of: {modes}.',
  ),
  badOption: declareMessage(
    'error',
    'RTGEN 206-401',
    "The port '{name}' cannot have {option} '{value}': {where}",
    '{remedy}',
  ),
  idleOption: declareMessage(
    'warning',
    'RTGEN 206-402',
    "The option '{option}' has no effect on the {mode} port '{name}': {where}",
  ),
  bothWays: declareMessage(
    'error',
    'RTGEN 206-403',
    "The port '{name}' is both read and written, but {mode} goes one way.",
    'Use one argument for each direction, or the mode {instead}.',
  ),
  unpackedMember: declareMessage(
    'error',
    'RTGEN 206-404',
    "The struct of the axis port '{name}' holds an array, so it is not one word.",
    'Pack it with: set_directive_data_pack {top} {name}',
  ),
  overlappingOffsets: declareMessage(
    'error',
    'RTGEN 206-405',
    "The port '{name}' would take {range} of the bundle '{bundle}', where '{other}' has {otherRange}: {where}",
    'Give it an offset of {free} or more, or none.',
  ),
  unfitWord: declareMessage(
    'error',
    'RTGEN 206-406',
    "The data of '{name}' cannot go on an AXI4 bus: {why}.",
    '{remedy}',
  ),
  sharedOrigin: declareMessage(
    'warning',
    'RTGEN 206-407',
    "'{name}' shares the bundle '{bundle}' and has no offset, so it would lie on top of its neighbours. It gets a port for its base address.",
    'Give it offset=direct or offset=slave.',
  ),
  burst: declareMessage(
    'info',
    'XFORM 203-811',
    "Inferring a bus burst {way} of {length} on port '{bus}' for '{name}' ({position}).",
  ),
  noBurst: declareMessage(
    'info',
    'XFORM 203-412',
    "The {way} of '{name}' ({position}) is not a burst over {loop}: {why}.",
  ),
  unorderedProcesses: declareMessage(
    'warning',
    'XFORM 203-413',
    "The process {writer} writes '{name}' while {reader} may still be reading it. This is right only if each word that is written depends on the word that it replaces, or is elsewhere.",
    'Use one argument for the input and one for the output.',
  ),
  lateAccess: declareMessage(
    'warning',
    'SCHED 204-414',
    "The access of '{name}' ({position}) comes {cycles} cycles after the one at {before}, where the waits between them ask for {waits}.",
    'Compute its value before the protocol begins, or add waits.',
  ),
  resetLow: declareMessage(
    'warning',
    'RTGEN 206-408',
    'The reset is active low in spite of config_rtl, because the design has an AXI port.',
  ),
  smallDepth: declareMessage(
    'error',
    'RTGEN 206-409',
    "The depth of the port '{name}' is too small: element {word} is used ({position}), and there are {words}.",
    'Give its interface directive a depth of at least {least}.',
  ),
  readBack: declareMessage(
    'warning',
    'RTGEN 206-410',
    "The volatile pointer '{name}' can be read ({position}) after it is written. The hardware then reads its input port, and not what it wrote.",
    'Unless the outside answers each write, keep the value in a local variable, or drop volatile.',
  ),
  modeSet: declareMessage('info', 'RTGEN 206-500', 'Setting interface mode on {what} to {modes}.'),
  outOfOrder: declareMessage(
    'error',
    'XFORM 203-123',
    "'{name}' is streamed, but it is {verb} out of order: element {found} ({position}) comes where element {expected} is due.",
    'Go through it once, from element 0 up; or {instead}.',
  ),
  doubtfulOrder: declareMessage(
    'warning',
    'XFORM 203-124',
    "Cannot tell whether the streamed '{name}' is {verb} in order ({position}). The hardware ignores the index, and is right only if that goes up by one from 0.",
    'Check it with cosim_design -exact.',
  ),
  unevenStream: declareMessage(
    'error',
    'XFORM 203-425',
    "'{name}' ({position}) is streamed, but {written} words are written to it and {read} are read.",
    'Read each word once, or {instead}.',
  ),
  notStreamed: declareMessage(
    'warning',
    'XFORM 203-426',
    "The stream directive has no effect on '{name}', because {reason}: {where}",
  ),
  streamed: declareMessage(
    'info',
    'XFORM 203-427',
    "Building the array '{name}' as a FIFO of depth {depth}.",
  ),
};
