/** The editor's labels, which a site overrides as it does the page's. They are apart so that a page's script need not carry them. */
export const EDITOR_ENGLISH = {
  editor: 'Code editor',
  check: 'Check',
  run: 'Run',
  pinType: 'Pin type',
  reset: 'Reset',
  undoReset: 'Undo reset',
  tryAgain: 'Try again',
  switchDrafts: 'Switch drafts',
  discardDraft: 'Discard the other',
  working: 'Working…',
  noErrors: 'No errors.',
  onLine: 'on line {{line}}',
  notSolved: 'Not solved yet',
  allPass: 'Solved: every check passes.',
};
