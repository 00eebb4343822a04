import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Labels } from '../protocol/labels.ts';
import { typeTokens } from '../protocol/type-tokens.ts';
import { roomForComments } from './comment-room.ts';
import { describeNote } from './describe-note.ts';
import { commentSign, span, textNode, UNSEARCHED } from './nodes.ts';
import type { Note, View } from './view.ts';

export interface NoteContext {
  labels: Labels;
  errorUrl(code: number): string | undefined;
}

const COMPLETIONS_SHOWN = 12;

/**
 * The notes under each line. They stand inside the `<pre>`, so an export of its text gets them: as comments, or
 * not at all where a comment cannot stand. Exports skip what is `hidden`, and the stylesheet shows it anyway.
 */
export function renderNotes(view: View, context: NoteContext): Element[][] {
  const hasRoom = view.lines.some(({ notes }) => notes.length > 0) ? roomForComments(view) : [];
  return view.lines.map(({ notes }, index) =>
    notes.map((note) =>
      h(
        'span',
        {
          class: `sb-note sb-${note.type === 'error' && note.isRequired ? 'refusal' : note.type}`,
          style: 'character' in note ? `--column:${note.character}` : undefined,
          hidden: !hasRoom[index],
          ...UNSEARCHED,
        },
        [commentSign(), ...contentOf(note, context)],
      ),
    ),
  );
}

function contentOf(note: Note, { labels, errorUrl }: NoteContext): ElementContent[] {
  switch (note.type) {
    case 'query':
      return [
        h('span.sb-spoken', `${labels.type} `),
        ...typeTokens(note.text).flatMap((token) =>
          typeof token === 'string'
            ? commentLines(token)
            : span({ className: [token[1]] }, commentLines(token[0])),
        ),
      ];
    case 'error': {
      const href = errorUrl(note.error.code);
      const code = h(href ? 'a' : 'span', { href }, `TS${note.error.code}`);
      return [
        h(
          'b',
          note.isRequired ? `${labels.mustBeRefused}: ` : `${labels.error} `,
          code,
          note.isHidden ? ` ${labels.inSetUp}` : '',
        ),
        ...commentLines(` ${note.error.text}`),
      ];
    }
    case 'completions': {
      const more = note.names.length > COMPLETIONS_SHOWN ? ['…'] : [];
      return commentLines(
        describeNote({ ...note, names: [...note.names.slice(0, COMPLETIONS_SHOWN), ...more] }, labels),
      );
    }
    default:
      return commentLines(describeNote(note, labels));
  }
}

function commentLines(text: string): ElementContent[] {
  return text
    .split('\n')
    .flatMap((line, index) => (index > 0 ? [textNode('\n'), commentSign(), textNode(line)] : textNode(line)));
}
