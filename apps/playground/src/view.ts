import { codeFor } from './code.ts';
import { byId } from './dom.ts';
import type { Library } from './library.ts';
import type { NotoFont } from './noto.ts';
import { showOverlays } from './overlays.ts';
import { attempt, messageOf, say, showReport } from './report.ts';
import { readSettings } from './settings.ts';
import { showSheet } from './stage.ts';
import { type Proof, Typesetter } from './typesetter.ts';

/** Keeps the picture, the report and the code in step with the form. */
export class View {
  /** What is shown, or `undefined` while the settings are in error. */
  proof: Proof | undefined;
  readonly #form: HTMLFormElement;
  readonly #library: Library;
  readonly #typesetter: Typesetter;
  #frame = 0;

  constructor(form: HTMLFormElement, library: Library) {
    this.#form = form;
    this.#library = library;
    this.#typesetter = new Typesetter(library);
  }

  /** Sets the text before the next frame: once, however many changes come first. */
  update(): void {
    setBusy(true);
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#render());
  }

  updateOverlays(): void {
    if (this.proof) showOverlays(this.proof);
  }

  #render(): void {
    this.#frame = 0;
    try {
      this.proof = this.#typesetter.set(readSettings(this.#form));
      showSheet(this.proof);
      showOverlays(this.proof);
      showReport(this.proof);
      byId<HTMLTextAreaElement>('code').value = codeFor(this.proof, this.#library.sources);
      say('problem');
    } catch (error) {
      this.proof = undefined;
      say('problem', messageOf(error));
      say('measures', 'The picture is out of date.');
      say('missing');
    }
    const wanted = this.proof?.wanted ?? [];
    byId('sheet').classList.toggle('stale', !this.proof);
    byId<HTMLFieldSetElement>('exports').disabled = !this.proof || wanted.length > 0;
    say(
      'progress',
      wanted.length > 0 ? `Fetching ${wanted.map((it) => it.family).join(', ')}…` : '',
    );
    if (wanted.length > 0) void this.#fetch(wanted);
    else setBusy(false);
  }

  async #fetch(wanted: readonly NotoFont[]): Promise<void> {
    const { proof } = this;
    const fetched = await attempt(wanted.map((it) => [it.family, this.#library.fetchFallback(it)]));
    // A later change is looking after its own fonts.
    if (this.proof !== proof || this.#frame !== 0) return;
    if (fetched.length === wanted.length) {
      this.update();
    } else {
      say('progress');
      setBusy(false);
    }
  }
}

function setBusy(isBusy: boolean): void {
  document.querySelector('main')?.setAttribute('aria-busy', String(isBusy));
}
