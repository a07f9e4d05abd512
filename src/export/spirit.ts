// Elements of IP-XACT (IEEE 1685-2009).

import { element, type XmlElement } from '../report/xml.js';

export function spirit(
  name: string,
  content?: string | number | XmlElement[],
  attributes?: Record<string, string>,
): XmlElement {
  const prefixed = Object.entries(attributes ?? {}).map(([key, value]): [string, string] => [
    `spirit:${key}`,
    value,
  ]);
  return element(`spirit:${name}`, content, attributes && Object.fromEntries(prefixed));
}

export function named(kind: string, name: string, ...rest: XmlElement[]): XmlElement {
  return spirit(kind, [spirit('name', name), ...rest]);
}

/** Nothing, where there are none. Each value's id is its name after `scope`. */
export function parametersOf(scope: string, values: Record<string, string | number> = {}): XmlElement[] {
  const parameters = Object.entries(values).map(([name, value]) =>
    named('parameter', name, spirit('value', value, { id: `${scope}.${name}` })),
  );
  return parameters.length > 0 ? [spirit('parameters', parameters)] : [];
}
