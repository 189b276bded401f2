import type { Size } from '@emquad/core';
import type { FontOptions } from '@emquad/fonts';
import type { LayoutOptions, ParagraphOptions } from '@emquad/layout';
import { FIELDS, type Field } from './fields.ts';

/** All that decides the picture. It is plain data, so it can also be written out as code. */
export interface Settings {
  readonly text: string;
  readonly markup: boolean;
  readonly hyphenate: boolean;
  readonly fit: boolean;
  readonly family: string;
  readonly face: FontOptions;
  /** The options that need the text shaped again. */
  readonly style: Omit<ParagraphOptions, 'font'>;
  /** The options that only need it laid out again. */
  readonly format: LayoutOptions & Size;
}

/** Reads the form. Values are passed on unchecked: emquad says what is wrong with them. */
export function readSettings(form: HTMLFormElement): Settings {
  const control = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const part = (name: Field['part']): Record<string, unknown> =>
    Object.fromEntries(
      FIELDS.filter((field) => field.part === name)
        .map((field) => [field.name, valueIn(control(field.name), field)])
        .filter(([, value]) => value !== undefined),
    );
  const features = { ...part('features'), ...parseFeatures(control('features').value) };
  const variations = Object.fromEntries(
    [...form.querySelectorAll<HTMLInputElement>('[name^="axis:"]')]
      .filter((slider) => slider.value !== slider.defaultValue)
      .map((slider) => [slider.name.slice('axis:'.length), slider.valueAsNumber]),
  );
  return {
    text: control('text').value,
    markup: control('markup').checked,
    hyphenate: control('hyphenate').checked,
    fit: control('fit').checked,
    family: control('family').value,
    face: { ...part('face'), ...unlessEmpty('variations', variations) },
    style: { ...part('style'), ...unlessEmpty('features', features) },
    // The sheet needs a box, so an empty width or height is an error and not "no limit".
    format: { width: Number.NaN, height: Number.NaN, ...part('format') },
  };
}

function valueIn(control: HTMLInputElement, { kind, unset }: Field): unknown {
  if (control.validity.badInput) return Number.NaN;
  const value = kind === 'toggle' ? control.checked : control.value.trim();
  if (value === unset) return undefined;
  return kind === 'number' ? control.valueAsNumber : value;
}

/** Reads `ss01, -calt, salt=2`. */
function parseFeatures(list: string): Record<string, boolean | number> {
  return Object.fromEntries(
    (list.match(/[^\s,]+/g) ?? []).map((item) => {
      const [tag, value] = item.split('=');
      if (value !== undefined) return [tag, Number(value)];
      return [tag.replace(/^[-+]/, ''), !tag.startsWith('-')];
    }),
  );
}

function unlessEmpty(name: string, options: object): object {
  return Object.keys(options).length > 0 ? { [name]: options } : {};
}
