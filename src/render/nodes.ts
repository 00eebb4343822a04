import type { Element, ElementContent, Properties } from 'hast';

/** Keeps an element out of the search index. */
export const UNSEARCHED = { 'data-pagefind-ignore': '' };
/** Keeps an element out of Markdown that is made from the page's HTML. */
export const UNEXPORTED = { 'data-mdast': 'ignore' };

/** As hastscript's `h`, without the parsing of selectors and properties that a page's thousands of tokens would pay for. */
export function span(properties: Properties, children: ElementContent[]): Element {
  return { type: 'element', tagName: 'span', properties, children };
}

export function textNode(value: string): ElementContent {
  return { type: 'text', value };
}

/** The stylesheet hides it. In an export, which has no stylesheet, it makes a comment of what follows. */
export function commentSign(): Element {
  return span({ className: ['sb-sign'] }, [textNode('// ')]);
}
