// Detects misspelt option names.

/** How many first letters a word must share with a key to count as its abbreviation. */
const STEM = 3;
const ENDINGS = /^(e?s|t?ed|t?ing)$/;

/** Whether the words differ by at most one letter that is added, dropped, changed or swapped. */
function isOneEditFrom(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  if (at < 0) return b.length - a.length <= 1;
  const [rest, other] = [a.slice(at), b.slice(at)];
  const swapped = rest.charAt(1) + rest.charAt(0) + rest.slice(2);
  const isExtraOrMissing = rest.slice(1) === other || rest === other.slice(1);
  return isExtraOrMissing || rest.slice(1) === other.slice(1) || swapped === other;
}

/** True for `Omit`, `omti` and `omitted` against `omit`, but not for other words, such as `emit`. */
export function isNearMiss(typed: string, key: string): boolean {
  const word = typed.toLowerCase().replace(/[^a-z]/g, "");
  const known = key.toLowerCase();
  if (word.length < STEM || word[0] !== known[0]) return false;
  const isShortened = word.startsWith(known.slice(0, STEM)) && new RegExp([...word].join(".*")).test(known);
  const isInflected = word.startsWith(known) && ENDINGS.test(word.slice(known.length));
  return isShortened || isInflected || isOneEditFrom(word, known);
}
