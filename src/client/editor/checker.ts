import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import { messageOf } from '../../problem.ts';
import { setAnalysis, toAnalysis, type Analysis } from './analysis.ts';
import { loadCompiler } from './compiler.ts';
import type { Panel } from './panel.ts';
import type { Program } from './program.ts';

const PAUSE_MS = 250;

export interface CheckerHost {
  view: EditorView;
  panel: Panel;
  /** The program for the text as it is now, or nothing if that text is not for the compiler. */
  program(): Program | undefined;
  onAnalysis(analysis: Analysis): void;
}

/** Loads the compiler, and keeps an editor's analysis up with its text. */
export class Checker {
  readonly #host: CheckerHost;
  #loading: { types: string; done: Promise<void> } | undefined;
  #isLoaded = false;
  #timer: number | undefined;
  /** Counts the reasons to check again, so that an answer which one of them overtook is dropped. */
  #turn = 0;

  constructor(host: CheckerHost) {
    this.#host = host;
  }

  get isLoaded(): boolean {
    return this.#isLoaded;
  }

  /** Resolves once the compiler has all that this program needs. */
  load({ project }: Program): Promise<void> {
    const { panel } = this.#host;
    const types = String(project.types);
    if (this.#loading?.types !== types) {
      this.#isLoaded = false;
      const done = loadCompiler(project, (progress) => panel.showProgress(progress)).then((version) => {
        this.#isLoaded = true;
        panel.showLoaded(version);
      });
      done.catch((error: unknown) => {
        this.#loading = undefined;
        panel.showLoadFailure(messageOf(error), () => (this.#host.view.focus(), this.schedule(0)));
      });
      this.#loading = { types, done };
    }
    return this.#loading.done;
  }

  schedule(delay = PAUSE_MS): void {
    this.cancel();
    this.#timer = window.setTimeout(() => void this.#check(this.#turn), delay);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#turn++;
  }

  async #check(turn: number): Promise<void> {
    const program = this.#host.program();
    if (!program) return this.#show({ problems: [], hovers: [] });
    const isLoaded = await this.load(program).then(
      () => true,
      () => false,
    );
    if (!isLoaded || turn !== this.#turn) return;
    const { doc } = this.#host.view.state;
    const analysis = await program.facts(doc.toString()).then(
      (facts) => toAnalysis(facts, doc, program.start),
      (error: unknown): Analysis => ({
        problems: [{ message: `No result: ${messageOf(error)}.` }],
        hovers: [],
      }),
    );
    if (turn === this.#turn) this.#show(analysis);
  }

  #show(analysis: Analysis): void {
    const { view, panel, onAnalysis } = this.#host;
    const squiggles = analysis.problems.flatMap(({ place, message }) =>
      place ? { from: place.from, to: place.to, severity: 'error' as const, message } : [],
    );
    view.dispatch(setDiagnostics(view.state, squiggles), { effects: setAnalysis.of(analysis) });
    panel.showEmit(analysis.emit);
    onAnalysis(analysis);
  }
}
