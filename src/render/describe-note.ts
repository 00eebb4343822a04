import { ENGLISH, fill, type Labels } from '../protocol/labels.ts';
import type { Note } from './view.ts';

/** What a note says, as plain text. */
export function describeNote(note: Note, labels: Labels = ENGLISH): string {
  switch (note.type) {
    case 'query':
      return `${labels.type} ${note.text}`;
    case 'error':
      return `${note.isRequired ? `${labels.mustBeRefused}:` : labels.error} TS${note.error.code}${note.isHidden ? ` ${labels.inSetUp}` : ''}: ${note.error.text}`;
    case 'completions':
      return `${labels.completions} ${note.names.join(', ')}`;
    case 'tag':
      return `${note.name}: ${note.text}`;
    case 'difference': {
      const errors = note.errors.map(({ code, text }) => `TS${code}: ${text.split('\n')[0]}`);
      return `${fill(labels.onCompiler, { version: note.version })} ${errors.join('\n') || labels.noError}`;
    }
  }
}
