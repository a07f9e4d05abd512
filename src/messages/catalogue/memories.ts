import { declareMessage } from '../message.js';

export const memoryMessages = {
  tooWideToPack: declareMessage(
    'warning',
    'XFORM 203-600',
    "The struct '{name}' has {bits} bits, too many for one word, so each member gets ports of its own.",
    'Say so with a disaggregate directive, or insist with aggregate.',
  ),
  split: declareMessage('info', 'XFORM 203-101', "{verb} the array '{name}' ({position}) {how}."),
  notAnArray: declareMessage(
    'warning',
    'XFORM 203-104',
    "'{name}' ({position}) is not an array of data, so {kind} has no effect on it.",
  ),
  noSuchDimension: declareMessage(
    'error',
    'XFORM 203-103',
    "Cannot split dimension {dimension} of '{name}' ({position}), which has only {rank}.",
    'Give a dimension from 1 to {rank}, or 0 for all.',
  ),
  tooManyBanks: declareMessage(
    'error',
    'XFORM 203-105',
    "Splitting '{name}' ({position}) would make {banks} pieces, and the limit is {limit}.",
    'Split it by a factor or in fewer dimensions. config_array_partition -maximum_size sets the limit.',
  ),
  splitTwice: declareMessage(
    'error',
    'XFORM 203-180',
    "One dimension of '{name}' cannot be both partitioned and reshaped: {first}, and {second}",
    'Remove one of the two, or give them different dimensions.',
  ),
  overridden: declareMessage(
    'warning',
    'XFORM 203-900',
    "Two directives disagree about '{name}'. This one holds: {winner}. This one does not: {loser}",
    'Remove one of the two.',
  ),
  factorUnused: declareMessage(
    'warning',
    'XFORM 203-901',
    "The factor has no effect, because the type is 'complete': {where}",
    "Give the type 'cyclic' or 'block' to split by a factor.",
  ),
  packed: declareMessage(
    'info',
    'XFORM 203-1101',
    "Packing '{name}' ({position}) into words of {width} bits.",
  ),
  notAStruct: declareMessage(
    'warning',
    'XFORM 203-902',
    "'{name}' ({position}) holds no struct of data, so data_pack has no effect on it.",
  ),
  mapped: declareMessage('info', 'XFORM 203-121', "Mapping the array '{name}' into '{instance}' {how}."),
  cannotMap: declareMessage(
    'error',
    'XFORM 203-904',
    "Cannot map '{name}' into '{instance}', because {why}: {where}",
    '{remedy}',
  ),
  dependenceOfWords: declareMessage(
    'warning',
    'XFORM 203-905',
    "This directive has no effect, because the port '{name}' is written a part of a word at a time, by reading the word first: {where}",
    'Write all the elements of a word together, or partition the array instead.',
  ),
  narrowed: declareMessage(
    'info',
    'XFORM 203-906',
    "'{name}' needs only {words} words of {width} bits, of the {declaredWords} of {declaredWidth} declared.",
  ),
  wrongCore: declareMessage(
    'error',
    'XFORM 203-910',
    "'{name}' cannot be built with {core}, because {why}: {where}",
    '{remedy}',
  ),
  noUltraRam: declareMessage(
    'warning',
    'XFORM 203-911',
    "'{name}' is built from block RAM and not from UltraRAM, because {why}: {where}",
  ),
};
