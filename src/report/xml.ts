// Builds XML documents in which the order of elements matters.

import { XMLBuilder } from 'fast-xml-parser';

export type XmlElement = Record<string, unknown>;

export function element(
  name: string,
  content: string | number | XmlElement[] = [],
  attributes?: Record<string, string>,
): XmlElement {
  // XML 1.0 has no way to write most control characters.
  const text = (value: string | number): string => String(value).replace(/(?![\t\n])\p{Cc}/gu, ' ');
  const children = Array.isArray(content) ? content : [{ '#text': text(content) }];
  return attributes ? { [name]: children, ':@': attributes } : { [name]: children };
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
