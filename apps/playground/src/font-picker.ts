import { axisSliders } from './controls.ts';
import { byId } from './dom.ts';
import type { Library } from './library.ts';
import { attempt, say } from './report.ts';

/** Runs the family menu with its axis sliders, and takes fonts that are chosen or dropped. */
export function watchFonts(library: Library): void {
  const menu = byId<HTMLSelectElement>('family');
  const listFamilies = (): void =>
    menu.replaceChildren(...library.families.map((family) => new Option(family, family)));
  listFamilies();
  menu.addEventListener('input', () => {
    byId('axes').replaceChildren(...axisSliders(library.fonts.font(menu.value).typeface.axes));
  });

  const add = async (files: readonly File[]): Promise<void> => {
    say('failure');
    const faces = await attempt(files.map((file) => [file.name, library.addFile(file)]));
    if (faces.length === 0) return;
    listFamilies();
    menu.value = faces[0].family;
    menu.dispatchEvent(new Event('input', { bubbles: true }));
  };

  const chooser = byId<HTMLInputElement>('font-file');
  chooser.addEventListener('change', () => {
    void add([...(chooser.files ?? [])]);
    // Or choosing the same file again would be no change.
    chooser.value = '';
  });

  // Dragged text is left to the browser, so that it can be dropped in the text field.
  const onFileDrag = (type: 'dragover' | 'dragleave' | 'drop', then?: (files: File[]) => unknown) =>
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      then?.([...event.dataTransfer.files]);
    });
  onFileDrag('dragover');
  onFileDrag('dragleave');
  onFileDrag('drop', add);
}
