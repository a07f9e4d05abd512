// Builds elements. Strings only ever become text nodes, so nothing of the user's is read as markup.

export type Child = Node | string | number | false | null | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

export function fill<Made extends Element>(element: Made, ...children: Child[]): Made {
  for (const child of children) {
    if (Array.isArray(child)) for (const each of child) fill(element, each);
    else if (child !== false && child !== null && child !== undefined)
      element.append(typeof child === 'number' ? String(child) : child);
  }
  return element;
}

export function refill(element: Element, ...children: Child[]): void {
  element.replaceChildren();
  fill(element, children);
}

function make<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  return fill(element, children);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return make(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return make(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}
