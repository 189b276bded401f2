// What @emquad/layout builds on. The two are versioned together. Not public API.
export * from './characters.ts';
export { type Extent, lineExtent, uniformExtent } from './extent.ts';
export type { Fragment } from './fragment.ts';
export { canJustify, type Justification, spreadsAt } from './justify.ts';
export { setPlainLine } from './plain-line.ts';
export { RunWriter } from './run-writer.ts';
export { type LinePart, type LinePlace, setLine } from './set-line.ts';
export { letterGap } from './shape-item.ts';
export { ShapedText } from './shaped-text.ts';
export {
  firstAtLeast,
  plainSource,
  rangeIndexAt,
  resolveSource,
  type Source,
  styleAt,
} from './source.ts';
export { glyphSize, inherit, type ResolvedStyle, type Rule, readOptions, rise } from './style.ts';
export { type PlacedTab, placeTabs, type Ruler, type TabStop, tabsWithin } from './tabs.ts';
