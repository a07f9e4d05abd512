// The signals between a module and a memory that it uses. Operations and callees add their uses here;
// at the end the link is joined to the memory itself, or to ports if the memory is further out.

import { addressWidth, type Memory, writeWidth } from '../ir/storage.js';
import { all, any, HIGH, oneOf } from './expression.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Choice, Expression, Net } from './netlist.js';

/** Named as the vendor's ports end. A RAM's signals are followed by the number of the port. */
export type Role =
  | `${'address' | 'ce' | 'we' | 'd' | 'q'}${number}`
  | 'dout'
  | 'empty_n'
  | 'read'
  | 'din'
  | 'full_n'
  | 'write'
  | 'i'
  | 'o'
  | 'o_ap_vld';

export function isIncoming(role: Role): boolean {
  return /^(q\d+|dout|empty_n|full_n|i)$/.test(role);
}

/** A strobe is high when any user raises it; other outgoing signals follow whichever user is active. */
export function isStrobe(role: Role): boolean {
  return /^([cw]e\d+|read|write|o_ap_vld)$/.test(role);
}

export function widthOfRole(memory: Memory, role: Role): number {
  if (/^d\d/.test(role)) return writeWidth(memory);
  return role.startsWith('address')
    ? addressWidth(memory)
    : isStrobe(role) || role.endsWith('_n')
      ? 1
      : memory.width;
}

const order = [
  'address',
  'ce',
  'we',
  'd',
  'q',
  'dout',
  'empty_n',
  'read',
  'din',
  'full_n',
  'write',
  'i',
  'o',
  'o_ap_vld',
];

function rank(role: Role): number {
  const [, stem = role, port = '0'] = /^(\D+)(\d+)$/.exec(role) ?? [];
  return Number(port) * order.length + order.indexOf(stem);
}

export class Link {
  private readonly driven = new Map<Role, Choice[]>();
  readonly incoming = new Map<Role, Net>();

  constructor(
    readonly memory: Memory,
    private readonly netFor: (role: Role) => Net,
  ) {}

  /** Raises a strobe while both hold. Uses with one `gate` share it, which keeps it off the long path. */
  raise(role: Role, gate: Expression, value: Expression): void {
    this.add(role, gate, value);
  }

  /** For a strobe, `when` is not used. */
  drive(role: Role, when: Expression, value: Expression): void {
    this.add(role, isStrobe(role) ? HIGH : when, value);
  }

  private add(role: Role, when: Expression, value: Expression): void {
    if (!this.driven.get(role)?.push({ when, value })) this.driven.set(role, [{ when, value }]);
  }

  receive(role: Role): Net {
    const known = this.incoming.get(role) ?? this.netFor(role);
    this.incoming.set(role, known);
    return known;
  }

  has(role: Role): boolean {
    return this.driven.has(role) || this.incoming.has(role);
  }

  /** In the order in which the vendor lists ports. */
  get roles(): Role[] {
    return [...this.driven.keys(), ...this.incoming.keys()].sort((a, b) => rank(a) - rank(b));
  }

  /** The numbers of the RAM ports in use. */
  get ports(): number[] {
    return this.roles.flatMap((role) =>
      role.startsWith('address') ? [Number(role.slice('address'.length))] : [],
    );
  }

  outgoing(role: Role): Expression {
    const choices = this.driven.get(role) ?? [];
    if (!isStrobe(role)) return oneOf(choices);
    const byGate = new Map<Expression, Expression[]>();
    for (const { when, value } of choices) if (!byGate.get(when)?.push(value)) byGate.set(when, [value]);
    return any([...byGate].map(([gate, values]) => all(gate, any(values))));
  }
}

/** A link, on new nets, to one of the RAMs that `whole` is built from. */
export function linkToPart(builder: ModuleBuilder, whole: Memory, differences: Partial<Memory>): Link {
  const part = { ...whole, partOf: whole, ...differences };
  return new Link(part, (role) => builder.fresh(`${part.name}_${role}`, widthOfRole(part, role)));
}
