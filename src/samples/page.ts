import type { Limits } from '../limits.ts';
import { problemAt } from '../problem.ts';
import { readExercises } from './exercises.ts';
import { sampleLanguage } from './fence-info.ts';
import { expandIncludes, findDefinitions } from './includes.ts';
import { readMarkers } from './markers.ts';
import type { Outline, Page, Sample } from './types.ts';

/** Turns the fences of a page into samples: includes expanded, markers read, exercises assembled. */
export function readPage(outline: Outline, options: { markedOnly: boolean; limits: Limits }): Page {
  const { fences } = outline;
  const problems = [...outline.problems];
  const definitions = findDefinitions(fences);

  const checked = fences.flatMap((fence) => {
    const language = sampleLanguage(fence.info, options.markedOnly);
    if (language && fence.info.nocheck) {
      problems.push(problemAt('unchecked-sample', fence, 'This fence opts out of checking with `nocheck`.'));
    }
    return language && !fence.info.nocheck ? [{ fence, language }] : [];
  });

  // A line belongs to its own fence when that is checked, and otherwise to the first that includes it.
  const owners = new Map(checked.flatMap(({ fence }) => fence.lines.map((line) => [line, fence])));
  const samples: Sample[] = [];
  for (const { fence, language } of checked) {
    const expanded = expandIncludes(fence, definitions, options.limits);
    if (!Array.isArray(expanded)) {
      problems.push(expanded);
      continue;
    }
    for (const line of expanded) if (!owners.has(line)) owners.set(line, fence);
    const lines = expanded.map((line) => (owners.get(line) === fence ? line : { ...line, borrowed: true }));
    const { problems: faults, ...code } = readMarkers(lines, fence.info.run);
    problems.push(...faults);
    samples.push({ line: fence.line, column: fence.column, language, run: fence.info.run, ...code });
  }

  const { exercises, problems: faults } = readExercises(outline.exercises, fences, samples);
  const isChecksFence = (sample: Sample): boolean =>
    fences.some((it) => it.line === sample.line && it.info.role === 'checks');
  return {
    fences,
    // Checks make sense only after an answer.
    samples: samples.flatMap((sample) =>
      isChecksFence(sample) ? (exercises.find((it) => it.checks.line === sample.line)?.solved ?? []) : sample,
    ),
    exercises,
    problems: [...problems, ...faults],
  };
}
