import { START } from '../problem.ts';
import { withChanges } from '../samples/changes.ts';
import { codeLanguage } from '../samples/fence-info.ts';
import type { FenceInfo, SourceLine } from '../samples/types.ts';
import { plainLine, type View } from './view.ts';

/** A fence that was not compiled. Its lines are as written, apart from those that it marks as changed. */
export function plainView(info: FenceInfo, code: string): View {
  const language = (info.language === 'diff' && info.diffLanguage) || info.language;
  const written = code.split('\n').map((text): SourceLine => ({ ...START, text }));
  // A fence of prose may only be quoting `[!code --]`, and a bare diff has a grammar of its own.
  const hasChanges =
    codeLanguage(info) || language !== info.language || info.removed.length + info.added.length > 0;
  const lines = hasChanges ? withChanges({ ...START, info, lines: written }).lines : written;
  return {
    language,
    lines: lines.map(({ text, removed, isAdded }) => ({
      ...plainLine(''),
      text: removed ?? text,
      change: removed !== undefined ? 'removed' : isAdded ? 'added' : undefined,
    })),
  };
}
