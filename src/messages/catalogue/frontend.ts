import { declareMessage } from '../message.js';

export const frontendMessages = {
  analysing: declareMessage('info', 'HLS 200-10', "Analyzing design file '{file}' ..."),
  compileFailed: declareMessage('error', 'HLS 200-70', "Compilation of '{file}' failed:\n{diagnostics}"),
  unknownTop: declareMessage(
    'error',
    'HLS 200-71',
    "The top function '{name}' is not defined in the design's files.",
    "{suggestion} It must not be static, inline or a template, and its file must be added without '-tb'.",
  ),
  overloadedTop: declareMessage(
    'error',
    'HLS 200-72',
    "Several functions are named '{name}' ({positions}), so the top is ambiguous.",
    'Give the top function a name of its own.',
  ),
  definedTwice: declareMessage(
    'error',
    'HLS 200-73',
    "'{name}' is defined in more than one design file ({first} and {second}).",
    "Keep one definition, or make them 'static'.",
  ),
  foreignPragma: declareMessage(
    'warning',
    'HLS 200-74',
    "'#pragma unroll' ({position}) is the C compiler's, and has no effect on hardware.",
    "Put '#pragma HLS unroll' inside the loop.",
  ),
  pragmaOutsideFunction: declareMessage(
    'warning',
    'HLS 200-75',
    'The {kind} pragma ({position}) is outside any function, and is ignored.',
    'Move it into the body of the function that it is meant for.',
  ),
  pragmaNotConstant: declareMessage(
    'error',
    'HLS 200-76',
    "The value of '{option}' in the pragma at {position} is not a constant: {expression}.",
    'Use a number, a macro, a const or a template argument.',
  ),
  unknownLocation: declareMessage(
    'error',
    'HLS 200-77',
    "There is no {what} '{name}' in {place}, so the design is built without this directive: {directive}",
    '{suggestion}',
  ),
  unusedLocation: declareMessage(
    'warning',
    'HLS 200-78',
    'This directive has no effect, because {reason}: {directive}',
  ),
  droppedCall: declareMessage(
    'warning',
    'SYNCHK 200-101',
    "The call of '{name}' ({position}) has no meaning in hardware, and is left out.",
    "Put it under '#ifndef __SYNTHESIS__' to silence this.",
  ),
  droppedAbort: declareMessage(
    'warning',
    'SYNCHK 200-102',
    "Hardware cannot stop the program, so the path to '{name}' ({position}) is taken never to run.",
    'Return an error code instead.',
  ),
  variableArguments: declareMessage(
    'error',
    'SYNCHK 200-301',
    'A variable argument list ({position}) cannot be hardware.',
    'Pass an array, or use a variadic template.',
  ),
  hostMaths: declareMessage(
    'warning',
    'COSIM 212-350',
    "The design calls the host's math.h ({names}). The hardware is within 0.55 ULP of the true value, but its last bit can differ from the host's, which may be all that differs below.",
    'Compare with a tolerance, or call the hls:: functions of hls_math.h, which give the same bits in C and RTL.',
  ),
  systemCall: declareMessage(
    'error',
    'SYNCHK 200-303',
    "'{name}' ({position}) needs the host's C library or operating system, and cannot be hardware.",
    "Move it to the test bench and pass the data as an argument, or put it under '#ifndef __SYNTHESIS__'.",
  ),
  streamSize: declareMessage(
    'error',
    'SYNCHK 200-304',
    'Hardware cannot tell the size() of a stream ({position}).',
    'Use empty() and full(), or count the words as they are written.',
  ),
  dynamicMemory: declareMessage(
    'error',
    'SYNCHK 200-41',
    "Dynamic memory ('{name}', {position}) cannot be hardware.",
    "Use an array of fixed size, under '#ifdef __SYNTHESIS__' if simulation should keep the allocation.",
  ),
  variableLengthArray: declareMessage(
    'error',
    'SYNCHK 200-42',
    'The array at {position} has a size that is not known until run time.',
    'Declare it with its largest size.',
  ),
  undefinedFunction: declareMessage(
    'error',
    'SYNCHK 200-43',
    "'{name}' is called at {position}, but none of the design's files defines it.",
    "Add its source with 'add_files', or put the call under '#ifndef __SYNTHESIS__'.",
  ),
  noHardware: declareMessage(
    'error',
    'SYNCHK 200-44',
    'There is no hardware for {what} ({position}).',
    'Write it with integer, float or double arithmetic, or the functions of hls_math.h.',
  ),
  pointerPort: declareMessage(
    'error',
    'SYNCHK 200-45',
    "'{name}' of the top function ({position}) holds a pointer, which cannot cross the design's boundary.",
    'Pass the data itself, as an array of fixed size, and use an index in place of the pointer.',
  ),
};
