// Gives each array that array_map names its place in a larger memory: beside the others, or after them.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { type DataObject, isPort, type Memory, type Row } from '../ir/storage.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { HlsError } from '../messages/message.js';
import { numberOption, type PassContext } from './context.js';
import type { ObjectShape } from './memory-shape.js';

/** The lanes of one memory, and the directive that maps it. */
interface Member {
  directive: Directive;
  name: string;
  lanes: Memory[];
}

function instanceOf({ options, subject }: Directive): string {
  return String(options.instance ?? subject);
}

function refuse({ directive, name }: Member, why: string, remedy: string): never {
  const where = describeDirective(directive);
  throw new HlsError(memoryMessages.cannotMap({ name, instance: instanceOf(directive), why, where, remedy }));
}

/** `array[n]` names bank `n` of a partitioned array. */
function membersOf(shape: ObjectShape, directive: Directive): Member[] {
  const bank = /\[\s*(\d+)\s*\]$/.exec(directive.subject ?? '')?.[1];
  return [...shape.leaves.values()]
    .filter(({ directives }) => directives.includes(directive))
    .flatMap((leaf) => {
      const wholes = new Map<Row | Memory, Memory[]>();
      for (const memory of leaf.allMemories()) {
        const whole = memory.lane?.row ?? memory;
        if (!wholes.get(whole)?.push(memory)) wholes.set(whole, [memory]);
      }
      const members = [...wholes].map(([{ name }, lanes]) => ({ directive, name, lanes }));
      if (bank === undefined) return members;
      if (members.length === 1 || Number(bank) >= members.length)
        refuse(
          { ...members[0], name: directive.subject ?? '' },
          'there is no such bank',
          'Name the whole array, or one of the banks that array_partition makes of it.',
        );
      return [members[Number(bank)]];
    });
}

/** The leaves of a packed struct are lanes of the same rows. */
function merged(members: Member[]): Member[] {
  const byWhole = new Map<Row | Memory, Member>();
  for (const member of members) {
    const whole = member.lanes[0].lane?.row ?? member.lanes[0];
    const known = byWhole.get(whole);
    if (!known) byWhole.set(whole, member);
    else if (known.directive === member.directive) known.lanes.push(...member.lanes);
    else if (instanceOf(known.directive) !== instanceOf(member.directive))
      refuse(member, `it is already part of '${instanceOf(known.directive)}'`, 'Map it only once.');
  }
  return [...byWhole.values()];
}

function check(member: Member, first: Member): void {
  const [memory] = member.lanes;
  const modeOf = ({ directive }: Member): string => String(directive.options.mode ?? 'horizontal');
  if (
    memory.kind === 'fifo' ||
    memory.directives.some(({ kind, options }) => kind === 'stream' && !options.off)
  )
    refuse(member, 'it is a stream', 'Remove one of the two directives.');
  if (isPort(memory) !== isPort(first.lanes[0]))
    refuse(
      member,
      `one of it and '${first.name}' is a port, and the other is inside the design`,
      'Map ports only with ports.',
    );
  if (isPort(memory))
    refuse(
      member,
      'it is a port',
      'Make the arrays members of one struct and use data_pack, or declare them as one array.',
    );
  if (modeOf(member) !== modeOf(first))
    refuse(
      member,
      `'${first.name}' is mapped into it in ${modeOf(first)} mode`,
      'Give every array of an instance the same mode.',
    );
}

function placeBeside(name: string, members: Member[], { report }: PassContext): void {
  const row = { name };
  const words = Math.max(...members.map(({ lanes }) => lanes[0].words));
  members.forEach((member, at) => {
    for (const memory of member.lanes)
      Object.assign(memory, { words, lane: { row, rank: [at, ...(memory.lane?.rank ?? [])] } });
    report(memoryMessages.mapped({ name: member.name, instance: name, how: `as lane ${at} of each word` }));
  });
}

function placeInTurn(name: string, members: Member[], { report }: PassContext): void {
  const taken: { member: Member; first: number; end: number }[] = [];
  for (const member of members) {
    const [{ words, lane }] = member.lanes;
    const first = numberOption(member.directive, 'offset') ?? Math.max(0, ...taken.map(({ end }) => end));
    const end = first + words;
    const other = taken.find((each) => each.first < end && first < each.end);
    if (other)
      refuse(
        member,
        `its words ${first} to ${end - 1} overlap those of '${other.member.name}', ${other.first} to ${other.end - 1}`,
        'The offset counts from the start of the instance. Leave it out to get the next free word.',
      );
    taken.push({ member, first, end });
    const row = Object.assign(lane?.row ?? { name: member.name }, { stack: { name, firstWord: first } });
    for (const memory of member.lanes) memory.lane ??= { row, rank: [] };
    report(
      memoryMessages.mapped({ name: member.name, instance: name, how: `at words ${first} to ${end - 1}` }),
    );
  }
}

/** Must run before any access to the objects is lowered. */
export function mapArrays(
  context: PassContext,
  objects: Set<DataObject>,
  shapeOf: (object: DataObject) => ObjectShape,
): void {
  const { commands = [], report } = context;
  // Pragmas come in the order of the source, and then commands in the order given.
  const order = ({ directive }: Member): number =>
    directive.position?.line ?? 2 ** 32 + commands.indexOf(directive);
  const all = [...objects].flatMap((object) =>
    [...new Set(object.directives.map(({ directive }) => directive))]
      .filter(({ kind }) => kind === 'array_map')
      .flatMap((directive) => membersOf(shapeOf(object), directive)),
  );
  const instances = new Map<string, Member[]>();
  for (const member of merged(all).sort((a, b) => order(a) - order(b))) {
    const { directive, lanes } = member;
    if (lanes[0].kind === 'register') {
      const position = directive.position ?? lanes[0].object.position;
      report(memoryMessages.notAnArray({ name: member.name, position, kind: 'array_map' }));
    } else if (!instances.get(instanceOf(directive))?.push(member))
      instances.set(instanceOf(directive), [member]);
  }
  for (const [name, members] of instances) {
    for (const member of members) check(member, members[0]);
    const place = members[0].directive.options.mode === 'vertical' ? placeBeside : placeInTurn;
    place(name, members, context);
    // A core that is named for one array is that of the whole instance.
    const memories = members.flatMap(({ lanes }) => lanes);
    const cores = memories.flatMap(({ directives }) => directives.filter(({ kind }) => kind === 'resource'));
    for (const memory of memories) memory.directives = [...new Set([...memory.directives, ...cores])];
  }
}
