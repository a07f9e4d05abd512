// A value that two processes compute is computed by the first, and sent on. Where that would make a process that
// moves a stream wait for something that the source does not make it wait for, each computes its own.

import type { MemoryUse } from '../../analysis/memory-use.js';
import type { Func, Op } from '../../ir/ir.js';
import type { Memory } from '../../ir/storage.js';
import { inputsOf } from '../../ir/walk.js';
import { isAction, mayWait, type Part, phasesOf, usesStreams } from './part.js';

/** Whether it waits for its turn on an array. */
function startsLate(part: Part, earlier: Part[], use: MemoryUse): boolean {
  const arraysOf = ({ effects }: Part): Memory[] =>
    effects
      .map((op) => use.of(op))
      .flatMap(({ read, written }) => [...read, ...written])
      .filter((memory) => memory.kind === 'ram' && use.isWritten(memory));
  const taken = new Set(earlier.flatMap(arraysOf));
  return arraysOf(part).some((memory) => taken.has(memory));
}

/** The seeds, and what plain logic makes of them. */
function derivedFrom(seeds: Op[], { scope }: Func): Set<Op> {
  const derived = new Set(seeds);
  for (const op of scope.body)
    if (!isAction(op) && inputsOf(op).some((input) => derived.has(input))) derived.add(op);
  return derived;
}

/** What the part needs before it first waits. */
function neededFirst({ effects }: Part): Set<Op> {
  const needed = new Set(effects.slice(0, effects.findIndex(mayWait) + 1).flatMap(inputsOf));
  for (const op of needed) if (!isAction(op)) for (const input of inputsOf(op)) needed.add(input);
  return needed;
}

/** Gives the test for a value that is no action's own. */
export function sendableBy(part: Part, parts: Part[], region: Func, use: MemoryUse): (value: Op) => boolean {
  const at = parts.indexOf(part);
  const earlier = parts.slice(0, at);
  const isStreaming = usesStreams(part, use);
  const holdsUp =
    parts.slice(at + 1).some((each) => usesStreams(each, use)) && startsLate(part, earlier, use);
  if (!isStreaming && !holdsUp) return () => true;
  const own = derivedFrom([...part.effects, ...part.statics], region);
  const foreign = derivedFrom(
    earlier.flatMap(({ effects, statics }) => [...effects, ...statics]),
    region,
  );
  const [needed, phases] = [neededFirst(part), phasesOf(region, part)];
  const lastPhase = part.effects.filter(mayWait).length;
  const waitsEarly = (value: Op): boolean =>
    isStreaming && foreign.has(value) && !needed.has(value) && (phases.get(value) ?? 0) < lastPhase;
  return (value) => !waitsEarly(value) && (!holdsUp || own.has(value));
}
