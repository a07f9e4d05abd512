// The members of a struct share one AXI4-Stream, where under any other protocol each has its own port.

import type { Program } from '../ir/ir.js';
import { innermost, leavesOf } from '../ir/layout.js';
import type { Memory } from '../ir/storage.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import type { Joint } from './gather-words.js';
import { requestOf } from './port-request.js';

/** The path to the struct member that a memory holds, if it holds one alone and its port takes them all. */
function memberOf(memory: Memory, top: string): string | undefined {
  const { mode, directive } = requestOf(memory);
  const layout = innermost(memory.object.layout).element;
  if (mode !== 'axis' || layout.kind !== 'record' || /[.>]/.test(directive?.subject ?? '')) return undefined;
  if (memory.fields.length > 1 || memory.name === memory.object.name) return undefined;
  const leaves = leavesOf(layout);
  if (leaves.length === 1 && leaves[0].dimensions.length === 0) return undefined;
  if (leaves.some(({ dimensions }) => dimensions.length > 0))
    throw new HlsError(interfaceMessages.unpackedMember({ name: memory.object.name, top }));
  const path = leaves.find(({ offset }) => offset === memory.offset % layout.size)?.path.join('_');
  return path && memory.name.endsWith(`_${path}`) ? path : undefined;
}

export function joinMembers(memories: Memory[], { top }: Program): Joint[] {
  const joints = new Map<Memory | string, Joint>();
  for (const memory of memories) {
    const member = memberOf(memory, top.sourceName);
    if (member === undefined) {
      joints.set(memory, { whole: memory, parts: [memory] });
      continue;
    }
    const name = memory.name.slice(0, -member.length - 1);
    const key = `${memory.object.id} ${name}`;
    const joint = joints.get(key) ?? { whole: { ...memory, name, width: 0, fields: [] }, parts: [] };
    joints.set(key, joint);
    const { whole, parts } = joint;
    parts.push(memory);
    whole.width += memory.width;
    whole.fields.push({ ...memory.fields[0], name: member, offset: memory.offset - whole.offset });
  }
  return [...joints.values()];
}
