import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration, HookParameters } from 'astro';
import { AstroError } from 'astro/errors';
import { CONFIG_FILE } from '../gate/config.ts';
import { factsOf, compilationOf, type CheckedPage } from '../gate/gate.ts';
import { hash } from '../hash.ts';
import { SetupError } from '../problem.ts';
import { CodeHighlighter } from '../render/highlighter.ts';
import type { RenderContext } from '../render/page.ts';
import { formatReport } from '../report/formats.ts';
import { passes, type Report } from '../report/report.ts';
import { listAssets } from './assets.ts';
import { browserOptions, typesPackName } from './browser-project.ts';
import { restartTrigger, serve } from './dev-server.ts';
import { afterExpressiveCode, hasExpressiveCode } from './expressive-code.ts';
import { resolveOptions, type ShapebookOptions } from './options.ts';
import { detailsName, listDetails } from './page-assets.ts';
import { isDraft } from './page-kinds.ts';
import { playgroundModule } from './playground-module.ts';
import { addTransforms } from './processors.ts';
import { Session } from './session.ts';
import { createTransforms } from './transforms.ts';
import type { Translations } from './translations.ts';

type SetUpParameters = HookParameters<'astro:config:setup'>;

/** Astro prints the stack of an error, which would bury a message that is about a page. */
export function userError(message: string): Error {
  return Object.assign(new AstroError(message), { stack: '' });
}

export function createIntegration(options: ShapebookOptions, translations: Translations): AstroIntegration {
  const { render = true, editor: hasEditor = true } = options;
  let highlighter: CodeHighlighter;
  let session: Session | undefined;
  let assetFolder = '';
  let base = '';

  async function setUp(parameters: SetUpParameters): Promise<void> {
    const { addWatchFile, command, config, logger } = parameters;
    if (command !== 'build' && command !== 'dev') return;
    const root = fileURLToPath(config.root);
    addWatchFile(resolve(root, CONFIG_FILE));
    const resolved = await resolveOptions(
      options,
      root,
      fileURLToPath(new URL('content/docs', config.srcDir)),
    );
    session = new Session(root, resolved.content, resolved);
    const announce = (report: Report): void => {
      logger[report.problems.length > 0 ? 'warn' : 'info'](
        `${report.problems.length > 0 ? '\n' : ''}${formatReport(report)}`,
      );
      if (command === 'build' && !passes(report)) {
        throw userError(
          'The build stopped, because a page says something that the compiler does not confirm.',
        );
      }
    };
    // A step of its own, ahead of rendering: Astro skips unchanged pages, and may only log a failed render.
    try {
      announce(await session.checkAll());
    } finally {
      if (command === 'build') await session.gate.close();
    }
    session.onRecheck = announce;
    addWatchFile(restartTrigger(session));
    base = config.base.replace(/\/?$/, '/');
    assetFolder = `_shapebook/${session.digest()}/`;
    await addRendering(session, parameters);
  }

  async function addRendering(
    checked: Session,
    { command, config, updateConfig }: SetUpParameters,
  ): Promise<void> {
    const isDev = command === 'dev';
    highlighter = await CodeHighlighter.create();
    const { root, compilers } = checked.gate;
    const langOf = ({ file }: CheckedPage): string =>
      translations.langOf(resolve(fileURLToPath(config.root), file));
    const contextFor = (page: CheckedPage): RenderContext => ({
      highlighter,
      compilers,
      pageKey: hash(page.file).slice(0, 6),
      scriptUrl: `${base}${assetFolder}page.js`,
      detailsName: detailsName(page),
      labels: translations.labelsIn(langOf(page)),
      hasEditor,
      unchecked: page.unchecked,
      errorPages: options.errorPages?.replace(/^\//, base),
      playgroundUrl: options.playground?.replace(/^\//, base),
      factsOf: factsOf(page),
      browserProject(sample) {
        const { facts, observations } = compilationOf(page, sample);
        return { options: browserOptions(facts.options, root), types: typesPackName(observations) };
      },
    });
    const transforms = createTransforms({
      pageAt: (path) => checked.page(path),
      frameAllFences: options.frameAllFences ?? false,
      showProblems: isDev,
      contextFor,
      langOf,
      render,
      hasExpressiveCode: hasExpressiveCode(config),
    });
    addTransforms(
      config.markdown.processor,
      `shapebook ${assetFolder} ${isDev} ${hash(JSON.stringify(translations.all))}`,
      transforms,
    );
    if (render && hasExpressiveCode(config)) updateConfig({ integrations: [afterExpressiveCode()] });
    if (options.playground) updateConfig({ vite: { plugins: [playgroundModule(checked, contextFor)] } });
  }

  /** The files that these pages may ask the site for. */
  function assetsOf(pages: CheckedPage[], root: string): ReturnType<typeof listAssets> {
    if (!render) return new Map();
    const isUsed = (name: string): boolean =>
      name === 'page.js' || (hasEditor && (name !== 'playground.js' || options.playground !== undefined));
    const shared = [...listAssets(pages, root)].filter(([name]) => isUsed(name));
    return new Map([...shared, ...listDetails(pages, highlighter)]);
  }

  return {
    name: 'shapebook',
    hooks: {
      'astro:config:setup': (parameters) =>
        setUp(parameters).catch((error: unknown) => {
          throw error instanceof SetupError ? userError(error.message) : error;
        }),
      'astro:server:setup': ({ server }) => {
        if (session && server.httpServer) serve(session, server, assetFolder, assetsOf);
      },
      'astro:build:done': async ({ dir }) => {
        if (!session) return;
        await session.gate.close();
        if (!render) return;
        const built = session.pages.filter((page) => !isDraft(page));
        const folder = new URL(assetFolder, dir);
        await mkdir(folder, { recursive: true });
        await Promise.all(
          [...assetsOf(built, session.gate.root)].map(async ([name, make]) =>
            writeFile(new URL(name, folder), await make()),
          ),
        );
      },
    },
  };
}
