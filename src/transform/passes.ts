// The passes in order, with the reason for each one's place.

import { inStage } from '../messages/stage.js';
import { chooseCores, limitUnits } from './assign-units.js';
import { aggregatePorts, packVectors } from './aggregate-ports.js';
import { attachKnownDirectives, attachRemainingDirectives } from './attach-directives.js';
import { attachInterfaces } from './attach-interfaces.js';
import { balance } from './balance.js';
import { bindPointers } from './bind-pointers.js';
import { lowerBusAccesses } from './bus/lower-accesses.js';
import { bypassWrites } from './bypass-writes.js';
import { carryWords } from './carry-words.js';
import { checkDirectives } from './check-directives.js';
import { checkInterfaces } from './check-interfaces.js';
import { checkReadBack } from './check-read-back.js';
import { checkRefusals } from './check-refusals.js';
import { checkAskedSizes, checkDeclaredSizes } from './check-sizes.js';
import { chooseResets } from './choose-resets.js';
import { chooseStorage } from './choose-storage.js';
import type { Pass, PassContext } from './context.js';
import { streamArraysAndChannels } from './dataflow/default-channels.js';
import { formRegions } from './dataflow/form-regions.js';
import { markTasks, placeTasks } from './dataflow/tasks.js';
import { defaultPorts } from './default-ports.js';
import { evaluateInitializers, runConstructors } from './evaluate-initializers.js';
import { evaluateRecursion } from './evaluate-recursion.js';
import { expandRemainingCopies, expandSmallCopies } from './expand-copies.js';
import { flatten } from './flatten.js';
import { forwardMemory } from './forward-memory.js';
import { gatherChoices } from './gather-choices.js';
import { handshakePorts, keepConditionalReads } from './handshake-ports.js';
import { hoistAccesses } from './hoist-accesses.js';
import { inline } from './inline.js';
import { joinMemories, joinPorts, joinResult } from './join-lanes.js';
import { lowerDivision } from './lower-division.js';
import { lowerObjects, lowerSimpleLocals } from './lower-objects.js';
import { makeOperators } from './make-operators.js';
import { chooseFactors, expandConstantMultiplies, fuseMultiplyAdds } from './map-multipliers.js';
import { meetTargets } from './meet-targets.js';
import { mergeLoops } from './merge-loops.js';
import { narrowMemories } from './narrow-memories.js';
import { narrow } from './narrow.js';
import { normalizeCounters } from './normalize-counters.js';
import { pipelineAutomatically } from './pipeline-automatically.js';
import { promoteFixedWords } from './promote-fixed-words.js';
import { promoteRegisters, promoteRegistersAndPorts } from './promote-registers.js';
import { relaxFloats } from './relax-floats.js';
import { orderProtocols } from './protocol-regions.js';
import { resolveKnownCalls, resolveRemainingCalls } from './resolve-calls.js';
import { rewindLoops } from './rewind.js';
import { saveCarries } from './save-carries.js';
import { keepUnsynchronized, separatePrints, shareMemories } from './share-memories.js';
import { simplify } from './simplify.js';
import { sizePorts } from './size-ports.js';
import { sizeStreams } from './size-streams.js';
import { specializeOperators } from './specialize-operators.js';
import { splitAdders } from './split-adders.js';
import { stageWrites } from './stage-writes.js';
import { keepStreamedReads, releaseStreamedReads } from './stream-arrays.js';
import { timePorts } from './time-ports.js';
import { trimSums } from './trim-sums.js';
import { abandonUnrolling, unroll, unrollRegions } from './unroll.js';

/** A list is run again and again for as long as any of its passes changes something. */
type Stage = Record<string, Pass> | Record<string, Pass>[];

// Each of these can bring to light what another needs: a callee, a pointer, a constant bound.
const expose: Record<string, Pass> = {
  inline,
  attachKnownDirectives,
  expandSmallCopies,
  lowerSimpleLocals,
  promoteRegisters,
  resolveKnownCalls,
};

const stages: Stage[] = [
  { checkDeclaredSizes },
  // Initialisers are plainest before inlining has put them under other conditions.
  { attachInterfaces, markTasks, checkDirectives, runConstructors, evaluateRecursion, evaluateInitializers },
  [expose],
  // Tables are computed before their loops would be unrolled.
  [{ ...expose, resolveRemainingCalls }],
  { evaluateInitializers, trimSums, meetTargets, keepStreamedReads, unrollRegions },
  // Binding pointers can show more arrays to be streams.
  { bindPointers, attachKnownDirectives, keepStreamedReads },
  // Loops are chosen for pipelining from those that the user's own directives have left.
  [{ unroll, ...expose, pipelineAutomatically }],
  { checkRefusals, attachRemainingDirectives, placeTasks, keepUnsynchronized },
  // A port's mode decides how its structs are packed, and both decide its size.
  { defaultPorts, aggregatePorts, packVectors, sizePorts, checkAskedSizes },
  // Addresses must be in terms of counters, and copies must be loads and stores, before objects are lowered.
  { normalizeCounters, expandRemainingCopies, unroll },
  {
    lowerObjects,
    checkRefusals,
    orderProtocols,
    shareMemories,
    keepConditionalReads,
    joinResult,
    promoteRegistersAndPorts,
    joinPorts,
    checkInterfaces,
    checkReadBack,
  },
  // A streamed array must lose its addresses before any access to it is dropped or moved.
  { streamArraysAndChannels, releaseStreamedReads, handshakePorts },
  // Bounds that were in memory are now values.
  { mergeLoops, forwardMemory, unroll, abandonUnrolling, promoteFixedWords },
  // Hoisting waits for processes to be formed, so that it moves nothing out of one.
  { separatePrints, formRegions, hoistAccesses, simplify, sizeStreams, normalizeCounters },
  // Bursts need plain counters and whole loops, and belong to the processes that have just been formed.
  { lowerBusAccesses },
  // Unrolling has made constants of operands, and plain logic of the operators' own loops.
  { relaxFloats, specializeOperators, makeOperators, chooseFactors, gatherChoices },
  // Flattening records address patterns first; from here on loops keep their identity.
  { flatten, carryWords, bypassWrites, lowerDivision },
  // Narrowing hides chains of shifted terms, but shows others by its truncations. Balanced sums are too wide again.
  { balance },
  { narrow, chooseCores, expandConstantMultiplies, balance },
  { narrowMemories, narrow, simplify },
  // Units are limited once the operations that need none are gone.
  { narrow, limitUnits, fuseMultiplyAdds, saveCarries, splitAdders },
  // Lanes are joined last, when they are as narrow as they will get.
  { joinMemories, chooseStorage, timePorts, chooseResets, stageWrites, rewindLoops },
];

const MOST_ROUNDS = 100;

/** `observe` is called after each pass that changed something. */
export function transform(context: PassContext, observe?: (pass: string) => void): void {
  for (const [at, stage] of stages.entries()) {
    const run = ([name, pass]: [string, Pass]): boolean => {
      context.onStage?.(`pass ${name}`, 0.2 + (0.5 * at) / stages.length);
      const hasChanged = inStage(name, () => pass(context));
      if (hasChanged) observe?.(name);
      return hasChanged;
    };
    const runAll = (passes: Record<string, Pass>): boolean => Object.entries(passes).filter(run).length > 0;
    if (!Array.isArray(stage)) runAll(stage);
    else for (let round = 0; round < MOST_ROUNDS && stage.filter(runAll).length > 0; round++);
  }
}
