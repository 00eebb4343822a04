import { placeErrors, type FileError } from '../engine/errors.ts';
import type { Diagnosis, SecondOpinion } from '../facts.ts';
import type { Observed } from '../project/disk.ts';
import { Batches, type AskCompiler } from './batches.ts';
import { portableOptions } from './portable-options.ts';

type Errors = SecondOpinion['errors'];

/** Asks one more compiler for a sample's errors: among other samples, and alone only if it seems to disagree. */
export class OtherCompiler {
  readonly #ask: AskCompiler;
  readonly batches: Batches;

  constructor(ask: AskCompiler) {
    this.#ask = ask;
    this.batches = new Batches(ask);
  }

  async consult(diagnosis: Diagnosis, ambientFiles: string[] | undefined): Promise<Observed<Errors>> {
    const { files, options, selfContained } = diagnosis;
    const request = { files, options: portableOptions(options), ambientFiles };
    const place = (errors: FileError[]): Errors =>
      placeErrors(errors, diagnosis).map(({ code, start, text, isOptions }) => ({
        code,
        text,
        start: isOptions ? undefined : start,
      }));

    const shared = selfContained && (await this.batches.add(request, selfContained.imports));
    const { value, observations } =
      shared && spell(place(shared.value)) === spell(diagnosis.errors) ? shared : await this.#ask(request);
    // Where it agrees, nobody reads its words, and they must not depend on which program gave them.
    const errors = place(value);
    const agrees = spell(errors) === spell(diagnosis.errors);
    return {
      value: agrees ? diagnosis.errors.map(({ code, start, text }) => ({ code, start, text })) : errors,
      observations,
    };
  }
}

function spell(errors: Errors): string {
  return errors
    .map(({ code, start }) => `${code}@${start}`)
    .sort()
    .join();
}
