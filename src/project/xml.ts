// The project's XML files as plain trees. They are edited in place, so that whatever the vendor's
// tool keeps in them, and hlsh does not know, survives.

import { XMLBuilder, XMLParser, XMLValidator } from 'fast-xml-parser';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError } from '../messages/message.js';
import { readIfPresent } from './disk.js';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text?: string;
}

/** The library's ordered form: one key for the name, and `:@` for the attributes. */
type OrderedNode = Record<string, unknown>;

const sharedOptions = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  // The library leaves line ends and tabs bare in attributes, where other readers turn them to blanks.
  processEntities: false,
};

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function escape(text: string): string {
  return text.replace(/[&<>"\p{Cc}]/gu, (character) => {
    const name = Object.keys(entities).find((each) => entities[each] === character);
    return name ? `&${name};` : `&#${character.charCodeAt(0)};`;
  });
}

function unescape(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6}|x[\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name = '') =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name as string] ?? whole),
  );
}

export function element(
  name: string,
  attributes: XmlElement['attributes'] = {},
  children: XmlElement[] = [],
): XmlElement {
  return { name, attributes, children };
}

function fromOrdered(nodes: OrderedNode[]): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ':@');
    if (name === undefined || /^[#?]/.test(name)) return [];
    const content = node[name] as OrderedNode[];
    const pairs = Object.entries((node[':@'] ?? {}) as Record<string, string>);
    const attributes = Object.fromEntries(pairs.map(([key, value]) => [key.slice(1), unescape(value)]));
    const text = content
      .map((each) => (each['#text'] as string | undefined) ?? '')
      .join('')
      .trim();
    return [{ name, attributes, children: fromOrdered(content), ...(text ? { text: unescape(text) } : {}) }];
  });
}

function toOrdered({ name, attributes, children, text }: XmlElement): OrderedNode {
  return {
    [name]: [...(text ? [{ '#text': escape(text) }] : []), ...children.map(toOrdered)],
    ':@': Object.fromEntries(Object.entries(attributes).map(([key, value]) => [`@${key}`, escape(value)])),
  };
}

/** `rootName` is without its namespace prefix, which the vendor's releases do not agree on. */
export function parseXml(text: string, path: string, rootName: string): XmlElement {
  const damaged = (reason: string): HlsError => new HlsError(projectMessages.damagedFile({ path, reason }));
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw damaged(`line ${verdict.err.line}: ${verdict.err.msg}`);
  const parser = new XMLParser({ ...sharedOptions, trimValues: false, parseTagValue: false });
  let root: XmlElement | undefined;
  try {
    root = fromOrdered(parser.parse(text) as OrderedNode[]).at(0);
  } catch (error) {
    throw damaged((error as Error).message);
  }
  if (!root || root.name.replace(/^.*:/, '') !== rootName) throw damaged(`its root is not <${rootName}>.`);
  return root;
}

export function readXml(path: string, rootName: string): XmlElement | undefined {
  const text = readIfPresent(path);
  return text === undefined ? undefined : parseXml(text, path, rootName);
}

export function printXml(root: XmlElement): string {
  const builder = new XMLBuilder({
    ...sharedOptions,
    format: true,
    indentBy: '    ',
    suppressEmptyNode: true,
  });
  return `${builder.build([toOrdered(root)]).trim()}\n`;
}

/** The elements reached from `parent` by a path of names. */
export function select(parent: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap((each) => each.children.filter((child) => child.name === name)),
    [parent],
  );
}

/** Gives the child called `name` new contents, and adds it if there is none. */
export function setSection(parent: XmlElement, name: string, children: XmlElement[]): void {
  const section = select(parent, name).at(0) ?? element(name);
  section.children = children;
  parent.children = parent.children.filter((child) => child.name !== name || child === section);
  if (!parent.children.includes(section)) parent.children.push(section);
}
