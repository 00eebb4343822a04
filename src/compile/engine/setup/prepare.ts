import type ts from 'typescript';
import { messageOf, SetupError } from '../../../problem.ts';
import type { CodeProblem, CompileRequest, SampleFile } from '../../facts.ts';
import {
  findFileProblems,
  JAVASCRIPT_NAME,
  normaliseFileNames,
  splitFiles,
  type FenceFile,
} from './files.ts';
import { readFlags, type Flags } from './flags.ts';
import { withDefaults } from './options.ts';
import { withPrelude } from './prelude.ts';
import { readTsconfig } from './tsconfig.ts';
import { withFiles, type Workspace } from '../workspace.ts';

/** A sample as the compiler is to see it. */
export interface PreparedSample {
  /** The request's code with plain file names. Offsets are the same. */
  code: string;
  flags: Flags;
  files: SampleFile[];
  options: ts.CompilerOptions;
  problems: CodeProblem[];
}

/** Options come from twoslash's defaults, the project, the sample's own tsconfig.json and its flags. The last wins. */
export function prepare(workspace: Workspace, request: CompileRequest): PreparedSample {
  const { toolchain, surroundings } = workspace;
  const { ts, root } = toolchain;
  const code = normaliseFileNames(request.code);
  const flags = readFlags(ts, code);
  const written = splitFiles(code, request.language);
  const problems = [...flags.problems, ...findFileProblems(written)];

  const fromJson = (json: object): ts.CompilerOptions =>
    ts.convertCompilerOptionsFromJson(json, root).options;
  const options = withDefaults(toolchain, {
    ...fromJson(surroundings.options),
    ...fromJson(readOwnOptions(workspace, written, problems)),
    ...flags.options,
  });
  // As in twoslash, that flag has JSON files checked even if nothing imports them.
  const isCheckedJson = ({ name }: FenceFile): boolean =>
    flags.options.resolveJsonModule === true && /(?<!package|tsconfig)\.json$/.test(name);
  const isLeftOut = ({ name }: FenceFile): boolean =>
    !(options.allowJs ?? options.checkJs) && JAVASCRIPT_NAME.test(name);
  const files = written.map((file) => ({
    ...file,
    isRoot: (file.isRoot && !isLeftOut(file)) || isCheckedJson(file),
  }));
  return {
    code,
    flags,
    options,
    problems,
    files: surroundings.prelude ? withPrelude(ts, files, surroundings.prelude) : files,
  };
}

function readOwnOptions(
  { toolchain: { ts, root }, project }: Workspace,
  files: FenceFile[],
  problems: CodeProblem[],
): object {
  const config = files.find(({ name }) => name === 'tsconfig.json');
  if (!config) return {};
  const host = withFiles(project, new Map(files.map(({ name, text }) => [`${root}/${name}`, text])));
  try {
    return readTsconfig(ts, { ...host, getFiles: undefined }, `${root}/${config.name}`).options;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const message = messageOf(error).replaceAll(`${root}/`, '');
    problems.push({
      kind: 'bad-flag',
      start: config.start,
      message,
      advice: "Mend the sample's tsconfig.json.",
    });
    return {};
  }
}
