import { codeFor } from './code.ts';
import { optionGroups, setValues } from './controls.ts';
import { watchCorner } from './corner.ts';
import { byId } from './dom.ts';
import { download, FORMATS } from './downloads.ts';
import { watchFonts } from './font-picker.ts';
import { Library } from './library.ts';
import { attempt, messageOf, say } from './report.ts';
import { SAMPLES } from './samples.ts';
import { select, watchSelection } from './selection.ts';
import { View } from './view.ts';

function start(library: Library): void {
  const form = byId<HTMLFormElement>('settings');
  const view = new View(form, library);
  byId('options').append(...optionGroups());
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', (event) => {
    // A failure stays up until the user changes something; the page's own changes do not count.
    if (event.isTrusted) say('failure');
    view.update();
  });
  byId('zoom').addEventListener('input', () => view.update());
  byId('view').addEventListener('input', () => view.updateOverlays());
  watchFonts(library);
  watchCorner(form);
  watchSelection(() => view.proof);

  for (const format of FORMATS) {
    byId(format).addEventListener('click', () => {
      if (view.proof) void attempt([[format.toUpperCase(), download(format, view.proof)]]);
    });
  }
  byId('copy').addEventListener('click', () => {
    if (view.proof) void copy(codeFor(view.proof, library.sources));
  });

  const samples = byId<HTMLSelectElement>('sample');
  const showSample = (): void => {
    setValues(form, SAMPLES[samples.value]);
    select(0, 0);
  };
  samples.append(...Object.keys(SAMPLES).map((name) => new Option(name)));
  samples.addEventListener('input', showSample);
  showSample();
}

async function copy(code: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(code);
    say('progress', 'The code is on the clipboard.');
  } catch {
    // The clipboard needs permission, and HTTPS or localhost.
    const field = byId<HTMLTextAreaElement>('code');
    field.closest('details')?.toggleAttribute('open', true);
    field.focus();
    field.select();
    say('progress', 'The browser refused the clipboard. The code is selected, ready to copy.');
  }
}

Library.open()
  .then(start)
  .catch((error: unknown) => say('problem', `The playground cannot start: ${messageOf(error)}`));
