/** The element of index.html that has this id. */
export function byId<Type extends Element = HTMLElement>(id: string): Type {
  const found = document.querySelector<Type>(`#${id}`);
  if (!found) throw new Error(`The page has no element with the id ${id}`);
  return found;
}

/** A new element. Strings among its children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Follows drags on an element. `begin` gives what to do at each move, or nothing to ignore it. */
export function onDrag(
  target: HTMLElement,
  begin: (down: PointerEvent) => ((move: PointerEvent) => void) | undefined,
): void {
  target.addEventListener('pointerdown', (down) => {
    const move = down.button === 0 ? begin(down) : undefined;
    if (!move) return;
    target.setPointerCapture(down.pointerId);
    target.addEventListener('pointermove', move);
    const end = (): void => target.removeEventListener('pointermove', move);
    target.addEventListener('lostpointercapture', end, { once: true });
  });
}
