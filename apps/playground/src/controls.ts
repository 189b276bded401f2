import type { VariationAxis } from '@emquad/core';
import { element } from './dom.ts';
import { type Field, GROUPS } from './fields.ts';

/** What the controls hold, by name: whether a box is ticked, and otherwise the text. */
export type Values = Readonly<Record<string, string | number | boolean>>;

const AXIS_NAMES: Readonly<Record<string, string>> = {
  opsz: 'Optical size',
  wdth: 'Width axis',
  slnt: 'Slant',
};

/** The weight and italic controls already set these. */
const STYLE_AXES = ['wght', 'ital'];

/** A fieldset for each group of options. */
export function optionGroups(): HTMLElement[] {
  return Object.entries(GROUPS).map(([heading, fields]) =>
    element('fieldset', {}, element('legend', {}, heading), ...fields.map(labelled)),
  );
}

/** A slider for each of a variable font's axes. */
export function axisSliders(axes: readonly VariationAxis[]): HTMLElement[] {
  return axes
    .filter(({ tag }) => !STYLE_AXES.includes(tag))
    .map(({ tag, min, max, default: initial }) => {
      const slider = element('input', {
        type: 'range',
        name: `axis:${tag}`,
        min: String(min),
        max: String(max),
        step: max - min >= 20 ? '1' : '0.01',
        defaultValue: String(initial),
      });
      const label = element('label', { className: 'field' }, '', slider);
      const showValue = (): void => {
        label.firstChild?.replaceWith(`${AXIS_NAMES[tag] ?? tag}: ${slider.value}`);
      };
      slider.addEventListener('input', showValue);
      showValue();
      return label;
    });
}

/** Sets controls as a user would, with an `input` event from each. */
export function setValues(form: HTMLFormElement, values: Values): void {
  for (const [name, value] of Object.entries(values)) {
    const control = form.elements.namedItem(name) as HTMLInputElement;
    if (typeof value === 'boolean') control.checked = value;
    else control.value = String(value);
    control.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

function labelled(field: Field): HTMLElement {
  const control = Object.assign(controlFor(field), { name: field.name });
  if (field.kind === 'toggle') {
    return element('label', { className: 'toggle' }, control, field.label);
  }
  const className = field.name === 'features' ? 'field wide' : 'field';
  return element('label', { className }, field.label, control);
}

function controlFor(field: Field): HTMLInputElement | HTMLSelectElement {
  switch (field.kind) {
    case 'choice':
      return element('select', {}, ...field.choices.map((choice) => new Option(choice)));
    case 'toggle':
      return element('input', { type: 'checkbox', checked: field.unset });
    case 'color':
      return element('input', { type: 'color', value: field.unset });
    case 'number':
      return element('input', { type: 'number', placeholder: field.hint, step: `${field.step}` });
    case 'text':
      return element('input', { type: 'text', placeholder: field.hint, spellcheck: false });
  }
}
