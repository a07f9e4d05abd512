// Holds the IR, as a pass has left it, to the trace of the native run.

import { readBytes } from '../../src/ir/bits.js';
import { EvaluationStopped, Interpreter } from '../../src/ir/interpreter.js';
import type { Program } from '../../src/ir/ir.js';
import { arrayLayout, type Layout } from '../../src/ir/layout.js';
import { unpackWord } from '../../src/ir/storage.js';
import { calleesFirst } from '../../src/ir/walk.js';
import { scalarsOf } from '../../test/ir/behaviour.js';
import type { TraceEvent } from './native.js';

const MOST_STEPS = 50_000_000;

/** Once a port has become a handshake or a bus, or a loop rewinds, only the RTL shows what a call does. */
export function isInterpretable({ ports, top }: Program): boolean {
  const isPlain = ports.every(
    ({ kind, queues, bus, object }) =>
      !queues && !bus && (kind !== 'fifo' || object.layout.kind === 'stream'),
  );
  return isPlain && calleesFirst(top).every(({ rewound }) => !rewound);
}

/** What a bus reaches has no end. */
function within(layout: Layout, size: number): Layout {
  return layout.kind === 'array' && layout.size > size
    ? arrayLayout(size / layout.element.size, layout.element)
    : layout;
}

function compare(what: string, layout: Layout, actual: Uint8Array, expected: Uint8Array): string | undefined {
  for (const {
    offset,
    layout: { width, size },
  } of scalarsOf(within(layout, expected.length))) {
    const [ours, native] = [actual, expected].map((bytes) =>
      BigInt.asUintN(width, readBytes(bytes, offset, size)),
    );
    if (ours !== native) return `${what}, byte ${offset}: C gives ${native} and the IR gives ${ours}`;
  }
  return undefined;
}

function replay(program: Program, events: TraceEvent[]): string | undefined {
  const interpreter = new Interpreter(program, MOST_STEPS);
  for (const constructor of program.constructors) interpreter.call(constructor, []);
  let calls = 0;
  for (const { event, name, bytes } of events) {
    const object = program.objects.find(({ port, name: own }) =>
      event === 'call' ? port?.role === 'result' : port && own === name,
    );
    if (!object) return `there is no port '${name}'`;
    const { layout } = object;
    let difference: string | undefined;
    if (event === 'give') interpreter.bytesOf(object).set(bytes);
    else if (event === 'feed') interpreter.queueOf(object, 0).push(bytes);
    else if (layout.kind === 'stream') {
      const word = interpreter.queueOf(object, 0).shift();
      difference = word ? compare(name, layout.element, word, bytes) : `'${name}' gets too few words`;
    } else {
      if (event === 'call') {
        calls++;
        // Once ports are lowered, a scalar result is the function's own.
        const returned = interpreter.call(program.top, []).at(0);
        const port = program.ports.find((each) => each.object === object);
        if (port && returned !== undefined)
          unpackWord(port.fields, returned, interpreter.bytesOf(object), port.offset);
      }
      difference = compare(name, layout, interpreter.bytesOf(object), bytes);
    }
    if (difference) return `call ${calls - 1}, ${difference}`;
  }
  return undefined;
}

/** The first difference from the native run, if there is one. */
export function differenceOf(program: Program, events: TraceEvent[]): string | undefined {
  try {
    return replay(program, events);
  } catch (error) {
    if (error instanceof EvaluationStopped) return `the IR cannot be run: ${error.message}`;
    throw error;
  }
}
