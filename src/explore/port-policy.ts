// How far a point may change the top function's ports, and whether it has kept the user's directives.

import type { PortDescription } from '../design/top-interface.js';
import { locationOf, type Measurement, type Plan } from './point.js';

export const portPolicies = ['keep', 'dual', 'partition'] as const;
export type PortPolicy = (typeof portPolicies)[number];

/** The directives that every point needs, so that no array argument grows a second RAM port. */
export function portKeepers({ singlePorts }: Measurement, policy: PortPolicy): Plan {
  return policy === 'keep'
    ? singlePorts.map((place) => ({ kind: 'resource', ...place, options: { core: 'ram_1p' } }))
    : [];
}

const isMemory = ({ protocol }: PortDescription): boolean => protocol === 'ap_memory' || protocol === 'bram';
const isSecond = (port: PortDescription): boolean => isMemory(port) && /(1|_B)$/.test(port.name);

/** The ports of `these` that `others` do not have in the same form. */
export function portsBeyond(these: Measurement, others: Measurement): PortDescription[] {
  const form = ({ name, direction, width, protocol }: PortDescription): string =>
    [name, direction, width, protocol].join();
  const known = new Set(others.ports.map(form));
  return these.ports.filter((port) => !known.has(form(port)));
}

function changedPort(point: Measurement, own: Measurement, policy: PortPolicy): PortDescription | undefined {
  const [gained, lost] = [portsBeyond(point, own), portsBeyond(own, point)];
  if (policy === 'partition') return lost.find((port) => !isMemory(port));
  if (policy === 'dual') return [...gained, ...lost].find((port) => !isMemory(port));
  // No directive makes a design use a second RAM port that it has no need of.
  return gained.at(0) ?? lost.find((port) => !isSecond(port));
}

/** Why a point cannot stand in for the user's own design, which is `own`. */
export function objectionTo(point: Measurement, own: Measurement, policy: PortPolicy): string | undefined {
  const complaint = point.complaints.find((text) => !own.complaints.includes(text));
  if (complaint) return complaint;
  const port = changedPort(point, own, policy);
  if (port) return `It changes the port '${port.name}'.`;
  const intervals = new Map(
    own.parts.flatMap((part) =>
      part.pipeline && !part.allows.pipeline ? [[locationOf(part), part.pipeline.interval]] : [],
    ),
  );
  const slowed = point.parts.find(
    (part) => (part.pipeline?.interval ?? 0) > (intervals.get(locationOf(part)) ?? Infinity),
  );
  return slowed && `It raises the II of the pipeline that was asked for at '${locationOf(slowed)}'.`;
}
