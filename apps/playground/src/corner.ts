import { setValues } from './controls.ts';
import { byId, onDrag } from './dom.ts';
import { readSettings } from './settings.ts';
import { viewScale } from './stage.ts';

const SMALLEST_SIDE = 1;

const ARROWS: Readonly<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Lets the handle on the box's corner set the form's width and height. */
export function watchCorner(form: HTMLFormElement): void {
  const corner = byId('corner');
  const sheet = byId('sheet');
  const side = (points: number): number => Math.max(Math.round(points) || 0, SMALLEST_SIDE);
  const resize = (width: number, height: number): void =>
    setValues(form, { width: side(width), height: side(height) });

  onDrag(corner, (down) => {
    const { width, height } = readSettings(form).format;
    // A centred sheet grows on both sides, and would take the corner from under the pointer.
    sheet.style.marginLeft = getComputedStyle(sheet).marginLeft;
    return ({ clientX, clientY }) =>
      resize(
        width + (clientX - down.clientX) / viewScale(),
        height + (clientY - down.clientY) / viewScale(),
      );
  });
  corner.addEventListener('lostpointercapture', () => sheet.style.removeProperty('margin-left'));

  corner.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const { width, height } = readSettings(form).format;
    const step = event.shiftKey ? 10 : 1;
    resize(width + step * arrow[0], height + step * arrow[1]);
  });
}
