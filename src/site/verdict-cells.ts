import type { MdastPluginDefinition } from 'satteri';
import { plainText } from './markdown-tree.ts';

/** Gives a table cell that answers Yes or No a class, so that the two can be told apart at a glance. */
export const verdictCells: MdastPluginDefinition = {
  name: 'verdict-cells',
  tableCell(cell, context) {
    const verdict = /^(Yes|No)(?:$|[,.:;])/.exec(plainText(cell).trim())?.[1];
    if (verdict) context.setProperty(cell, 'data', { hProperties: { class: verdict.toLowerCase() } });
  },
};
