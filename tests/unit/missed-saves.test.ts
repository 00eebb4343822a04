import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { repeatMissedSaves } from '../../src/plugin/dev/saves.ts';
import { Session } from '../../src/plugin/session.ts';
import { createProject, eventually, writeFiles } from '../support/project.ts';

test('a save that the watcher dropped is repeated, and one that it told of is not', async (t) => {
  const root = createProject({ 'docs/dropped.md': 'One', 'docs/told.md': 'One', 'docs/same.md': 'One' });
  const session = new Session(root, ['docs'], { cache: false });
  const closed = new AbortController();
  t.after(() => (closed.abort(), session.gate.close()));
  await session.checkAll();
  const watcher = new EventEmitter();
  const repeated = [];
  watcher.on('all', (event, path) => repeated.push(`${event} ${basename(path)}`));
  void repeatMissedSaves(session, { watcher }, closed.signal);

  writeFiles(root, { 'docs/dropped.md': 'Two', 'docs/told.md': 'Two', 'docs/new.md': 'One' });
  for (const name of ['dropped.md', 'told.md']) watcher.emit('change', join(root, 'docs', name));
  writeFiles(root, { 'docs/dropped.md': 'Three' });
  await eventually(() => repeated.length > 0, 'a repeated save');
  assert.deepEqual(repeated, ['change dropped.md', 'add new.md']);
});
