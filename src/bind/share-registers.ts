// A loop variable that starts from a register which nothing looks at again can simply go on in it. That
// saves the second register and the multiplexer that would load it.

import type { Func, Op, Phi } from '../ir/ir.js';
import { inputsOf } from '../ir/walk.js';
import { type Sequence, sourcesOf, type Step } from '../schedule/schedule.js';

/** The phi whose register holds the value, if one does. */
export function phiOf(value: Op): Phi | undefined {
  if (value.opcode === 'phi') return value;
  return value.opcode === 'result' && value.source.opcode === 'loop'
    ? value.source.phis[value.index]
    : undefined;
}

function operandsOf(step: Step): Op[] {
  if (step.kind === 'loop') return inputsOf(step.loop);
  return step.kind === 'calls'
    ? step.calls.flatMap(inputsOf)
    : step.tasks.flatMap(({ role, op }) => (role === 'operation' ? inputsOf(op) : []));
}

/** For each phi that has no register of its own, the one that it takes over. */
export function shareRegisters(func: Func, body: Sequence): Map<Phi, Phi> {
  const hosts = new Map<Phi, Phi>();
  const visit = ({ steps, phis }: Sequence, atEnd: Op[]): void => {
    const uses = new Map<Op, number>();
    const count = (values: Op[]): void => {
      for (const value of values)
        for (const source of sourcesOf(value)) uses.set(source, (uses.get(source) ?? 0) + 1);
    };
    count([...atEnd, ...phis.map(({ next }) => next)]);
    for (const step of steps.toReversed()) {
      count(operandsOf(step));
      if (step.kind !== 'loop') continue;
      visit(step.body, [step.loop.repeat]);
      for (const phi of step.loop.phis) {
        const host = phiOf(phi.initial);
        if (host && phi.initial.scope === step.loop.scope && uses.get(phi.initial) === 1)
          hosts.set(phi, host);
      }
    }
    // A value that comes back from a loop on the last edge must come back to the register that it is in.
    const rootOf = (phi: Phi | undefined): Phi | undefined =>
      phi && hosts.has(phi) ? rootOf(hosts.get(phi)) : phi;
    const strays = new Set(
      steps.at(-1)?.kind === 'block' ? [] : phis.filter((phi) => rootOf(phiOf(phi.next)) !== phi),
    );
    for (const step of steps)
      for (const phi of step.kind === 'loop' ? step.loop.phis : [])
        if (phi.initial.opcode === 'phi' && strays.has(phi.initial)) hosts.delete(phi);
  };
  visit(body, func.results);
  return hosts;
}
