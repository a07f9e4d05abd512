// Builds XML documents in which the order of elements matters.

import { XMLBuilder } from 'fast-xml-parser';

export type XmlElement = Record<string, unknown>;

/** XML 1.0 has no way to write most control characters. */
const unwritable = /[^\t\n -~\xa0-\uffff]/g;

export function element(
  name: string,
  content: string | number | XmlElement[] = [],
  attributes?: Record<string, string>,
): XmlElement {
  // A literal with a computed key would make a new shape for each name.
  const made = Object.create(null) as XmlElement;
  made[name] = Array.isArray(content) ? content : [{ '#text': String(content).replace(unwritable, ' ') }];
  if (attributes) made[':@'] = attributes;
  return made;
}

export function printXml(root: XmlElement, indentBy: string): string {
  const builder = new XMLBuilder({
    preserveOrder: true,
    format: true,
    indentBy,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    suppressEmptyNode: true,
    // A report's loops nest as deep as the design's.
    maxNestedTags: Infinity,
  });
  return `${builder.build([root]).trim()}\n`;
}
