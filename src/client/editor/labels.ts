import { EDITOR_ENGLISH } from '../../protocol/editor-labels.ts';
import { labels as pageLabels } from '../labels.ts';

/** The editor's words and the page's, in the page's language. */
export const labels = { ...EDITOR_ENGLISH, ...pageLabels };
