import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Surroundings } from '../compile/facts.ts';
import { checkPaths, toReport } from '../gate/check.ts';
import { isMarkdown, realPath } from '../gate/files.ts';
import { Gate, observationsOf, type CheckedPage } from '../gate/gate.ts';
import { hash } from '../hash.ts';
import { fingerprint } from '../package-info.ts';
import { createProgress } from '../report/progress.ts';
import type { Report } from '../report/report.ts';
import type { ShapebookOptions } from './options.ts';

/** The checked pages of one build or one dev server. */
export class Session {
  readonly gate: Gate;
  /** Called when a page that was edited has been checked again. */
  onRecheck?: (report: Report) => void;
  readonly #options: ShapebookOptions;
  readonly #folders: string[];
  #surroundings: Surroundings | undefined;
  readonly #pages = new Map<string, CheckedPage>();
  readonly #rechecks = new Map<string, { text?: string; page: Promise<CheckedPage> }>();

  constructor(root: string, folders: string[], options: ShapebookOptions) {
    this.gate = new Gate({ ...options, root }, 'render');
    this.#options = options;
    this.#folders = folders;
  }

  get pages(): CheckedPage[] {
    return [...this.#pages.values()];
  }

  async checkAll(): Promise<Report> {
    const progress = createProgress(process.stderr);
    this.gate.onProgress = progress.update;
    const pages = await checkPaths(this.gate, { paths: this.#folders }).finally(progress.clear);
    this.gate.onProgress = undefined;
    this.#surroundings = await this.gate.surroundings();
    for (const page of pages) this.#pages.set(realPath(resolve(this.gate.root, page.file)), page);
    return toReport(this.gate, pages, this.gate.baseline.orphans());
  }

  /** The page as it is on disk now, or nothing for a file that is not ours to check. */
  async page(path: string): Promise<CheckedPage | undefined> {
    const key = realPath(path);
    const known = this.#pages.get(key);
    if (!known && !(isMarkdown(path) && this.#lists(key))) return undefined;
    const text = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
    if (known && known.text === text) return known;
    // The watcher and the renderer both ask after a save, and one check answers both.
    const running = this.#rechecks.get(key);
    if (running && running.text === text) return running.page;
    const page = this.#recheck(path, key);
    this.#rechecks.set(key, { text, page });
    return page;
  }

  #lists(path: string): boolean {
    return existsSync(path) && this.gate.findPages(this.#folders).some((it) => realPath(it) === path);
  }

  async #recheck(path: string, key: string): Promise<CheckedPage> {
    const page = await this.gate.checkFile(path);
    this.#pages.set(key, page);
    this.onRecheck?.(toReport(this.gate, [page]));
    return page;
  }

  /** Changes with all that decides how a page renders, other than the page's own text. */
  digest(): string {
    const observations = [...new Set(observationsOf(this.pages).map(String))].sort();
    return hash(
      JSON.stringify([
        fingerprint(['.']),
        process.version,
        this.gate.compilers,
        this.#options,
        this.#surroundings,
        [...this.gate.baseline.entries],
        observations,
      ]),
    ).slice(0, 12);
  }
}
