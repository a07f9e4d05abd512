// Memories that the compiler cannot reason about alone. An `unsync` array is used by two processes at once,
// which order their accesses through streams, as those of an hls::stream_of_blocks do. Ports under `alias`
// are one buffer. Each hls::print gets a printer of its own.

import { MemoryUse } from '../analysis/memory-use.js';
import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { blockStreamRank, MOST_BLOCKS, withDepth } from '../ir/block-streams.js';
import { isMemoryAccess } from '../ir/ir.js';
import { innermost } from '../ir/layout.js';
import { type DataObject, isPort, isUnsynchronized, type ObjectDirective } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { dataflowMessages } from '../messages/catalogue/dataflow.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import { namesIn, numberOption, type PassContext } from './context.js';
import { requestOf } from './port-request.js';

/** A depth for its streams alone would let more blocks be under way than there are. */
function resizeBlockStream(object: DataObject): void {
  const resizes = ({ directive: { kind, options }, offset }: ObjectDirective): boolean =>
    kind === 'stream' && options.type !== 'unsync' && blockStreamRank(object.layout, offset) !== undefined;
  for (const { directive } of object.directives.filter(resizes)) {
    const depth = numberOption(directive, 'depth');
    if (depth === undefined) continue;
    const { element } = innermost(object.layout);
    if (depth > MOST_BLOCKS || element.kind !== 'record' || !element.isBlockStream)
      throw new HlsError(
        dataflowMessages.blockDepth({ where: describeDirective(directive), most: MOST_BLOCKS }),
      );
    object.layout = withDepth(object.layout, depth);
  }
  object.directives = object.directives.filter((given) => !resizes(given));
}

/** It has one copy, however many calls are under way, and so keeps its contents as a static does. */
export function keepUnsynchronized({ program }: PassContext): boolean {
  for (const object of program.objects) {
    if (!isUnsynchronized({ directives: object.directives.map(({ directive }) => directive) })) continue;
    if (object.port) throw new HlsError(interfaceMessages.unsynchronizedPort({ name: object.name }));
    Object.assign(object, { lifetime: 'static', owner: undefined });
    resizeBlockStream(object);
  }
  return false;
}

function markAliases(directive: Directive, { program }: PassContext): void {
  const where = describeDirective(directive);
  const refuse = (why: string): never => {
    throw new HlsError(interfaceMessages.badAlias({ why, where }));
  };
  const names = namesIn(directive);
  const { distance = 0, offset } = directive.options;
  const offsets =
    offset === undefined
      ? names.map((_, at) => at * Number(distance))
      : String(offset).split(',').map(Number);
  if (offsets.length !== names.length || !offsets.every(Number.isSafeInteger))
    refuse('it needs one offset for each port');
  names.forEach((name, at) => {
    const memories = program.ports.filter(({ object }) => object.name === name);
    const known = program.ports.map(({ object }) => object.name);
    if (memories.length === 0)
      throw new HlsError(interfaceMessages.unknownPort({ name, where, suggestion: suggestion(name, known) }));
    for (const memory of memories) {
      if (requestOf(memory).mode !== 'm_axi') refuse(`'${name}' is not an m_axi port`);
      if (memory.alias) refuse(`'${name}' is under an alias already`);
      memory.alias = { buffer: names[0], offset: offsets[at] };
      memory.volatile = true;
    }
  });
}

export function shareMemories(context: PassContext): boolean {
  const { program } = context;
  for (const directive of program.top.directives)
    if (directive.kind === 'alias') markAliases(directive, context);
  if (
    !program.objects.some(({ directives }) =>
      directives.some(({ directive }) => directive.options.type === 'unsync'),
    )
  )
    return false;
  for (const memory of new MemoryUse(program).memories)
    if (isUnsynchronized(memory) && !isPort(memory)) Object.assign(memory, { ordered: true, volatile: true });
  return false;
}

export function separatePrints({ program }: PassContext): boolean {
  forEachOpOfProgram(
    program,
    (op) => isMemoryAccess(op) && op.memory.printout && (op.memory = { ...op.memory }),
  );
  return false;
}
