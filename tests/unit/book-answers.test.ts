import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import ts from 'typescript';
import { factsOf } from '../../src/gate/checked-page.ts';
import { Gate } from '../../src/gate/gate.ts';
import { inPlaceOfStarter } from '../../src/samples/exercises.ts';
import { codeOf } from '../../src/samples/positions.ts';
import { splitProgram } from '../../src/samples/program-parts.ts';
import { describeFailure } from '../../src/verify/marking/failure.ts';
import { markAnswer } from '../../src/verify/marking/mark.ts';
import { repository } from '../support/project.ts';

const gate = new Gate({ root: repository });
after(() => gate.close());

function identifiersIn(sample) {
  const names = new Set();
  const visit = (node) => void (ts.isIdentifier(node) ? names.add(node.text) : ts.forEachChild(node, visit));
  visit(ts.createSourceFile(`sample.${sample.language}`, codeOf(sample), ts.ScriptTarget.Latest));
  return names;
}

/** The solution, a log, and a value and a type for each name in the checks that the solution leaves free. */
async function withOwnAdditions({ solution, checks, rubric }, editable) {
  const compiler = gate.exerciseCompiler();
  const used = identifiersIn(solution).add('console');
  const declared = await compiler.topLevelNames(checks);
  const names = [...identifiersIn(checks)].filter(
    (name) =>
      !rubric.asked.includes(name) &&
      (declared.includes(name) || !used.has(name)) &&
      // Members may have names that nothing else may, such as `delete`.
      !/^(undefined|const|delete|default|new|class|catch|finally|number|string|boolean|object|symbol)$/.test(
        name,
      ),
  );
  const typeOf = (name) =>
    solution.language.includes('js') ? `/** @typedef {0} ${name} */` : `type ${name} = 0;`;
  return [
    ...editable,
    'console.log("mine");',
    ...names.map((name) => `${typeOf(name)} const ${name} = 0;`),
  ].join('\n');
}

test('every solution in the book is accepted with a log and with the names of its checks declared', async () => {
  const paths = gate.findPages(['content']).filter((path) => /^:+exercise/m.test(readFileSync(path, 'utf8')));
  const pages = await Promise.all(paths.map((path) => gate.checkFile(path)));
  const exercises = pages.flatMap((page) => page.page.exercises.map((exercise) => ({ page, exercise })));
  assert.ok(exercises.length >= 40);
  const refused = await Promise.all(
    exercises.map(async ({ page, exercise }) => {
      const parts = splitProgram(exercise.solution, factsOf(page)(exercise.solution));
      const answer = inPlaceOfStarter(await withOwnAdditions(exercise, parts.editable), parts);
      const { marks } = await markAnswer(answer, exercise.rubric, gate.exerciseCompiler(), true);
      return marks.flatMap(({ failure }) => (failure ? `${page.file}: ${describeFailure(failure)}` : []));
    }),
  );
  assert.deepEqual(refused.flat(), []);
});
