import type { Labels } from '../protocol/labels.ts';
import { roomForComments } from './comment-room.ts';
import { describeNote } from './describe-note.ts';
import type { View } from './view.ts';

/** The notes as comments, by the line that they follow. One that would fall in a template or JSX text waits for its end. */
export function notesAsComments(view: View, labels: Labels): string[][] {
  const hasRoom = roomForComments(view);
  const waiting: string[] = [];
  return view.lines.map(({ text, notes }, index) => {
    waiting.push(...notes.flatMap((note) => describeNote(note, labels).split('\n')));
    const indent = /^\s*/.exec(text)?.[0] ?? '';
    const isLast = index === view.lines.length - 1;
    return hasRoom[index] || isLast ? waiting.splice(0).map((line) => `${indent}// ${line}`) : [];
  });
}
