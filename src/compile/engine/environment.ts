import type ts from 'typescript';

export type TypeScript = typeof ts;

/** The project around a sample: the disk in a build, a downloaded copy in a browser. */
export interface ProjectFiles {
  readFile(path: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists(path: string): boolean;
  getDirectories(path: string): string[];
  realpath(path: string): string;
}

/** A compiler with what it can share between samples: parsed library and project files. */
export interface Toolchain {
  ts: TypeScript;
  /** The project's folder, with forward slashes and none at the end. Samples live directly in it. */
  root: string;
  readLibrary(name: string): string | undefined;
  parsed: Map<string, ts.SourceFile>;
  services: Map<string, Service>;
}

/** What twoslash needs of the environment that it would otherwise make with `@typescript/vfs`. */
export interface Environment {
  languageService: ts.LanguageService;
  getSourceFile(path: string): ts.SourceFile | undefined;
  createFile(path: string, text: string): void;
  updateFile(path: string, text: string): void;
}

const LIBRARY_PATH = /^\/(lib(?:\.[\w.]+)?\.d\.ts)$/;

/** Option sets for which a language service is kept. Each holds on to its last checker. */
const IDLE_SERVICES = 4;

/** A language service, and what it has been given of the sample that it now serves. */
interface Service {
  environment: Environment;
  files: Map<string, string>;
  project: ProjectFiles;
  hasResolvedImports: boolean;
}

/**
 * A program for one sample, with checkers of its own. Only the syntax trees of library and project files
 * are shared, so nothing in one sample can reach the next. It is good until the next call.
 */
export function createEnvironment(
  toolchain: Toolchain,
  project: ProjectFiles,
  options: ts.CompilerOptions,
): Environment {
  const key = JSON.stringify(options);
  const last = toolchain.services.get(key);
  // A service that saw one file and no imports knows only how the library is laid out, which is slow to work out again.
  const service =
    last && !last.hasResolvedImports && last.files.size === 1
      ? last
      : createService(toolchain, project, options);
  service.files.clear();
  service.project = project;

  toolchain.services.delete(key);
  toolchain.services.set(key, service);
  for (const oldest of [...toolchain.services.keys()].slice(0, -IDLE_SERVICES))
    toolchain.services.delete(oldest);
  return service.environment;
}

function createService(
  toolchain: Toolchain,
  initialProject: ProjectFiles,
  options: ts.CompilerOptions,
): Service {
  const { ts, root } = toolchain;
  const files = new Map<string, string>();
  let version = 0;

  function project(): ProjectFiles {
    service.hasResolvedImports = true;
    return service.project;
  }

  function readFile(path: string): string | undefined {
    const library = LIBRARY_PATH.exec(path)?.[1];
    return library ? toolchain.readLibrary(library) : (files.get(path) ?? project().readFile(path));
  }

  function write(path: string, text: string): void {
    // Twoslash empties each file when it is done, but the program is still needed.
    if (text === '') return;
    // Even unchanged text makes a new checker. Asking for hovers leaves false errors in the old one.
    files.set(path, text);
    version++;
  }

  const host: ts.LanguageServiceHost = {
    getProjectVersion: () => `${version} ${files.size}`,
    getCompilationSettings: () => options,
    getCurrentDirectory: () => root,
    getDefaultLibFileName: () => `/${ts.getDefaultLibFileName(options)}`,
    getNewLine: () => '\n',
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: (path) => (files.has(path) ? String(version) : ''),
    getScriptSnapshot(path) {
      const text = readFile(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    readFile,
    fileExists: (path) =>
      files.has(path) ||
      (LIBRARY_PATH.test(path) ? readFile(path) !== undefined : project().fileExists(path)),
    directoryExists: (path) =>
      [...files.keys()].some((file) => file.startsWith(path.replace(/\/?$/, '/'))) ||
      project().directoryExists(path),
    getDirectories: (path) => project().getDirectories(path),
    realpath: (path) => (files.has(path) ? path : project().realpath(path)),
  };

  const languageService = ts.createLanguageService(
    host,
    createRegistry(toolchain, (path) => files.has(path)),
  );
  const environment: Environment = {
    languageService,
    getSourceFile: (path) => languageService.getProgram()?.getSourceFile(path),
    createFile: write,
    updateFile: write,
  };
  const service: Service = { environment, files, project: initialProject, hasResolvedImports: false };
  return service;
}

/** TypeScript's own registry parses the standard library and every package again for each set of options. */
function createRegistry(
  { ts, parsed }: Toolchain,
  isSampleFile: (path: string) => boolean,
): ts.DocumentRegistry {
  const ownFiles = new Map<string, ts.SourceFile>();
  const acquire: ts.DocumentRegistry['acquireDocumentWithKey'] = (
    name,
    _path,
    _host,
    settings,
    snapshot,
    version,
    kind,
    options,
  ) => {
    const { impliedNodeFormat, languageVersion } =
      typeof options === 'object' ? options : { languageVersion: options };
    // Of all the options, only the target changes how a declaration file is parsed and bound.
    const variant = name.endsWith('.d.ts') ? languageVersion : settings;
    const key = LIBRARY_PATH.test(name) ? name : `${name}|${impliedNodeFormat}|${variant}`;
    const store = isSampleFile(name) ? ownFiles : parsed;
    let file = store.get(key);
    if (file?.text !== snapshot.getText(0, snapshot.getLength())) {
      file = ts.createLanguageServiceSourceFile(
        name,
        snapshot,
        options ?? ts.ScriptTarget.Latest,
        version,
        false,
        kind,
      );
      store.set(key, file);
    }
    return Object.assign(file, { version });
  };
  return {
    ...ts.createDocumentRegistry(true),
    acquireDocumentWithKey: acquire,
    updateDocumentWithKey: acquire,
    releaseDocumentWithKey: () => undefined,
  };
}

/** The diagnostics that twoslash collects for one file. */
export function diagnose({ languageService }: Environment, path: string): ts.Diagnostic[] {
  return [
    ...languageService.getSemanticDiagnostics(path),
    ...languageService.getSyntacticDiagnostics(path),
  ].filter((diagnostic) => diagnostic.file?.fileName === path);
}
