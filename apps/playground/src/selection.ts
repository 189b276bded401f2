import { byId, onDrag } from './dom.ts';
import { pointOf } from './stage.ts';
import type { Proof } from './typesetter.ts';

const edges = (): HTMLInputElement[] => [byId('range-start'), byId('range-end')];

/** The range in the two number fields, in order and within the text. */
export function selectedRange(text: string): [start: number, end: number] {
  const offsets = edges().map((edge) =>
    Math.min(Math.max(Math.trunc(edge.valueAsNumber) || 0, 0), text.length),
  );
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** Puts a range in the fields, with the `input` event that typing it would give. */
export function select(anchor: number, focus: number): void {
  const [start, end] = edges();
  start.valueAsNumber = Math.min(anchor, focus);
  end.valueAsNumber = Math.max(anchor, focus);
  end.dispatchEvent(new Event('input', { bubbles: true }));
}

/** Lets the range also be selected in the text field, or by dragging over the picture. */
export function watchSelection(current: () => Proof | undefined): void {
  const field = byId<HTMLTextAreaElement>('text');
  document.addEventListener('selectionchange', () => {
    // Offsets in markup are not those of its text.
    if (document.activeElement !== field || current()?.settings.markup) return;
    select(field.selectionStart, field.selectionEnd);
  });
  onDrag(byId('overlay'), (down) => {
    const layout = current()?.layout;
    if (!layout) return undefined;
    const offsetAt = (event: PointerEvent): number => {
      const { x, y } = pointOf(event);
      return layout.hitTest(x, y);
    };
    const anchor = offsetAt(down);
    field.blur();
    select(anchor, anchor);
    return (move) => select(anchor, offsetAt(move));
  });
}
