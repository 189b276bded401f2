import layoutEngine, {
  bidi,
  type Font,
  fontSubstitution,
  fromFragments,
  justification,
  linebreaker,
  scriptItemizer,
  textDecoration,
} from '@react-pdf/textkit';
import { create } from 'fontkit';
import { COLUMN, type Library } from '../library.ts';
import type { Corpus, Paragraph } from '../texts.ts';

export function load({ fonts, direction }: Corpus): Library {
  const styles = fonts.map((bytes) => ({
    font: [create(bytes) as unknown as Font],
    fontSize: COLUMN.size,
    direction,
  }));
  // No hyphenation engine, because no other library hyphenates here.
  const engine = layoutEngine({
    bidi,
    linebreaker,
    justification,
    textDecoration,
    scriptItemizer,
    fontSubstitution,
  });
  const layout = (spans: Paragraph, width: number): number => {
    const fragments = spans.map(({ text, face }) => ({ string: text, attributes: styles[face] }));
    return engine(fromFragments(fragments), { x: 0, y: 0, width, height: Infinity })[0].length;
  };
  return { measure: layout, layout };
}
