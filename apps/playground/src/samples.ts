import type { Values } from './controls.ts';
import { FIELDS } from './fields.ts';
import { HOUSE_FAMILY } from './library.ts';

const PLAIN: Values = {
  ...Object.fromEntries(FIELDS.map(({ name, unset }) => [name, unset])),
  family: HOUSE_FAMILY,
  markup: false,
  width: 400,
  height: 380,
};

/** Each sample sets every control, so none depends on the one before. */
export const SAMPLES: Readonly<Record<string, Values>> = {
  'A book page': {
    ...PLAIN,
    text: [
      'An em quad is a piece of type that prints nothing. It is a square of metal, as wide as the type is tall, cast a little lower than the letters so that the ink never finds it. The compositor set one at the head of each paragraph, and a row of them to fill out the last line.',
      'Half of that craft lay in such blanks. A line had to be made exactly as long as its fellows, or the forme would spill on its way to the press; so spaces were changed for thicker or thinner ones until the difference vanished. A careful hand looked back, too, and reset three lines to rescue a fourth.',
      'The office has changed since 1455, but the difficulty has not. Take this box by its corner, and watch every line find its measure afresh.',
    ].join('\n'),
    size: 16,
    lineHeight: 1.45,
    textIndent: 16,
    align: 'justify',
    lineBreaking: 'optimal',
    language: 'en',
    hyphenate: true,
    onum: true,
    'axis:opsz': 14,
  },
  'Many scripts': {
    ...PLAIN,
    // The opening of the Universal Declaration of Human Rights' first article.
    text: [
      'All human beings are born free',
      'Όλοι οι άνθρωποι γεννιούνται ελεύθεροι',
      'Все люди рождаются свободными',
      'يولد جميع الناس أحرارًا',
      'כל בני אדם נולדו בני חורין',
      'সমস্ত মানুষ স্বাধীনভাবে জন্মগ্রহণ করে।',
      'மனிதப் பிறவியினர் சகலரும்',
      'เราทั้งหลายเกิดมาอิสระ',
      'ყველა ადამიანი დაბადებულია თავისუფალი',
      '人人生而自由',
      '모든 인간은 태어날 때부터 자유로우며',
    ].join('\n'),
    size: 17,
    lineHeight: 1.95,
    align: 'center',
    verticalAlign: 'middle',
  },
  'Two directions': {
    ...PLAIN,
    text: 'تُكتب العربية من اليمين إلى اليسار، أما الأرقام مثل 1455 والأسماء اللاتينية مثل Gutenberg فتُكتب من اليسار إلى اليمين.\nSelect from here to the middle of مطبعة (a press), and one range falls into two pieces.',
    size: 23,
    lineHeight: 1.8,
    paragraphSpacing: 18,
  },
  'Vertical Japanese': {
    ...PLAIN,
    // Natsume Sōseki, I Am a Cat (1905).
    text: '　吾輩は猫である。名前はまだ無い。\n　どこで生れたかとんと見当がつかぬ。何でも薄暗いじめじめした所でニャーニャー泣いていた事だけは記憶している。吾輩はここで始めて人間というものを見た。',
    size: 22,
    lineHeight: 1.9,
    writingMode: 'vertical-rl',
    language: 'ja',
    width: 340,
    height: 374,
  },
  'Styled text': {
    ...PLAIN,
    text: [
      '<span size="40" color="#a8321f"><i>Specimen</i></span>',
      'One paragraph may hold <b>bold</b>, <i>italic</i>, <u>underlined</u> and <s>struck</s> words, H<sub>2</sub>O and mc<sup>2</sup>, some <span font="Cousine" size="16">code()</span>, or a change of <span size="28">size</span>.',
      'It is measured once, and drawn alike in all three downloads.',
    ].join('\n'),
    markup: true,
    size: 19,
    paragraphSpacing: 10,
    height: 280,
  },
  'A fitted headline': {
    ...PLAIN,
    text: 'Sphinx of black quartz, judge my vow',
    fit: true,
    italic: true,
    weight: 300,
    lineHeight: 1.05,
    align: 'center',
    verticalAlign: 'middle',
    lineBreaking: 'balanced',
    height: 280,
    'axis:opsz': 60,
  },
};
