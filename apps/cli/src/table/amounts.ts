/** With a sign, a currency or a unit. Leading zeros make it a code. */
const AMOUNT =
  /^[-+−(]?(\p{Sc}|[A-Z]{3} )? ?[-+−]?(?!0\d)(\p{Nd}{1,3}([\s'’.,٬]\p{Nd}{2,3})+|\p{Nd}*)([.,٫]\p{Nd}+|(?<=\p{Nd}))(\s?(\p{Sc}|[%‰٪])|\s\p{L}{1,3})?\)?$/u;
const DATE = /^\d\d?\.\d\d?\.\d\d(\d\d)?$/;

/** What shows each mark to be the decimal one. Alone before three digits, it may part thousands. */
const SIGNS = [
  ['.', /\.(\p{Nd}{1,2}|\p{Nd}{4,})\P{Nd}*$|,.*[.,]|^\D*0\./u],
  [',', /,(\p{Nd}{1,2}|\p{Nd}{4,})\P{Nd}*$|\..*[.,]|^\D*0,/u],
  ['٫', /٫/],
] as const;

export function isAmount(text: string): boolean {
  return AMOUNT.test(text) && !DATE.test(text);
}

/** The decimal mark that most of the amounts show, if any does. */
export function decimalMarkOf(amounts: readonly string[]): string | undefined {
  const votes = SIGNS.map(([, sign]) => amounts.filter((amount) => sign.test(amount)).length);
  const most = Math.max(...votes);
  return most > 0 ? SIGNS[votes.indexOf(most)][0] : undefined;
}
