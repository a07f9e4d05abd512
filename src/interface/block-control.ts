// The block protocols. The function's module is built with the ports of ap_ctrl_hs, and with ap_continue
// where something can hold its end back; this joins them to the outside, to a bus, or to nothing.

import { all, any, HIGH, isHigh, LOW, net, not } from '../rtl/expression.js';
import { CONTROL } from '../rtl/handshake.js';
import type { ModuleBuilder } from '../rtl/module-builder.js';
import type { Expression } from '../rtl/netlist.js';
import type { BlockMode } from '../transform/port-request.js';
import { renameNet } from './rename-net.js';
import type { Shell } from './shell.js';

export const HANDSHAKE = ['ap_start', 'ap_continue', 'ap_done', 'ap_idle', 'ap_ready'];

/** Makes a plain net of each of these ports. One that was an input is left for the caller to drive. */
export function internalize({ module }: ModuleBuilder, names: string[]): void {
  module.ports = module.ports.filter(({ name }) => !names.includes(name));
}

/** Gives the value that an output of the function's module had, and leaves its name to `replace`. */
function detach(
  builder: ModuleBuilder,
  name: string,
): { value: Expression; replace(value: Expression): void } {
  const wire = builder.module.wires.find((each) => each.name === name);
  if (!wire) throw new Error(`the top module has no ${name}`);
  return {
    value: builder.wire(`function_${name.slice(3)}`, wire.value),
    replace: (value) => (wire.value = value),
  };
}

/** A call is not done until the words that it has written have left their buffers. */
function awaitSending({ builder, unsent, enabled }: Shell, isChained: boolean): void {
  const [done, ready, idle] = ['ap_done', 'ap_ready', 'ap_idle'].map((name) => detach(builder, name));
  const proceeds = builder.fresh('function_continue', 1);
  renameNet(builder.module, 'ap_continue', proceeds.name);
  if (!isChained) internalize(builder, ['ap_continue']);
  const isDone = builder.wire('all_sent', all(done.value, not(any(unsent))));
  builder.drive(proceeds, all(isDone, isChained ? net('ap_continue', 1) : HIGH));
  const announced = isChained ? builder.register('done_announced', 1, { reset: true }) : undefined;
  announced?.write(enabled, all(isDone, not(proceeds)));
  done.replace(isDone);
  ready.replace(all(isDone, not(announced?.value ?? LOW)));
  idle.replace(all(idle.value, not(done.value)));
}

/** Starting during reset would take words from the ports, and lose them. */
function runFreely(builder: ModuleBuilder, hasState: boolean): void {
  const { name, activeLow, asynchronous } = builder.reset;
  const running = hasState && asynchronous ? builder.register('running', 1, { reset: true }) : undefined;
  running?.write(HIGH, HIGH);
  const isOutOfReset = activeLow ? net(name, 1) : not(net(name, 1));
  internalize(builder, HANDSHAKE);
  builder.drive(net('ap_start', 1), running?.value ?? (hasState ? isOutOfReset : HIGH));
}

/** Leaves the handshake on ports, or under ap_ctrl_none inside. Runs once all that can fill `unsent` is built. */
export function buildBlockControl(shell: Shell, mode: BlockMode, hasState: boolean): void {
  const { builder, enabled, facts } = shell;
  if (facts.awaitsSending) awaitSending(shell, mode === 'ap_ctrl_chain');
  for (const name of isHigh(enabled) ? [] : ['ap_done', 'ap_ready']) {
    const { value, replace } = detach(builder, name);
    // A chained ap_done rises in an enabled cycle, and stays until ap_continue is seen in one.
    const isLevel = mode === 'ap_ctrl_chain' && name === 'ap_done';
    const raised = isLevel ? builder.register('done_raised', 1, { reset: true }) : undefined;
    raised?.write(enabled, all(value, not(net('ap_continue', 1))));
    replace(all(value, any([enabled, raised?.value ?? LOW])));
  }
  if (mode === 'ap_ctrl_none') runFreely(builder, hasState);
  const place = (name: string): number => HANDSHAKE.indexOf(name);
  const handshake = builder.module.ports.filter(({ group }) => group === CONTROL);
  internalize(builder, HANDSHAKE);
  builder.module.ports.unshift(...handshake.sort((a, b) => place(a.name) - place(b.name)));
}
