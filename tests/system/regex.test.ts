import { expect, test } from "bun:test";
import fc from "fast-check";
import { compilePattern } from "../../src/system/regex/pattern.ts";

test.each([
  ["gke_.*_(?P<name>[\\w-]+)", "gke_shop_eu_main-1", "gke-$name", "gke-main-1"],
  ["(?<a.b>x)(y)", "xy", "${a.b}-$2-$1-$0", "x-y-x-xy"],
  ["(a)", "a", "$1b|${1}b|$$1|$|$9|$&", "|ab|$1|$||$&"],
  ["a", "banana", "o", "bonana"],
  ["z", "banana", "o", undefined],
  ["^(?i)prod$", "PROD", "!", "!"],
  ["a(?i)b|c", "C", "!", "!"],
  ["a(?i)b", "AB", "!", undefined],
  ["((?i)a)b", "AB", "!", undefined],
  ["(?i)a(?-i:b)[c-d]é", "AbDÉ", "!", "!"],
  ["(?x) a + # many\n \\  b", "aa b", "!", "!"],
  ["(?U)a+", "aaa", "!", "!aa"],
  ["a+?", "aaa", "!", "!aa"],
  ["(?s)a.b", "a\nb", "!", "!"],
  ["a.b", "a\nb", "!", undefined],
  ["(?m)^b$", "a\nb\nc", "!", "a\n!\nc"],
  ["\\Aa{2,}\\z", "aaa", "!", "!"],
  ["\\w+", "größe-1", "!", "!-1"],
  ["\\bé", "aé é", "!", "aé !"],
  ["\\<a\\>", "ab a", "!", "ab !"],
  ["\\p{Greek}\\pL\\x41\\x{1F600}", "αbA😀", "!", "!"],
  ["[[:alpha:][:digit:]]+", "-a1-", "!", "-!-"],
  ["[a-z&&[^aeiou]]+", "abcde", "!", "a!e"],
  ["[0-9--4]+", "345", "!", "!45"],
  ["[]a/(-]+", "x]a/(-", "!", "x!"],
  ["[^/]+$", "a/b", "!", "a/!"],
  ["\\-\\_\\:]}", "-_:]}", "!", "!"],
])("%j in %j with %j", (pattern, text, replacement, expected) => {
  expect(compilePattern(pattern).replace(text, replacement)).toBe(expected);
});

test.each([
  ["(a", "unclosed group"],
  ["a)", "unopened group"],
  ["[a", "it ends too early"],
  ["a\\", "it ends too early"],
  ["(?=a)", "look-around is not supported"],
  ["(a)\\1", "backreferences are not supported"],
  ["*", "nothing to repeat"],
  ["a{2,1}", "a repetition's numbers are out of order"],
  ["((){1000}){1000}", "written out, it has over 10000 parts"],
  ["(".repeat(65), "its groups are nested over 64 deep"],
])("%j is refused", (pattern, cause) => {
  expect(() => compilePattern(pattern)).toThrow(`"${pattern}" is not a regular expression: ${cause}`);
});

test("any text matches itself once its special characters are escaped", () => {
  const matchesItself = fc.property(fc.string({ unit: "binary" }), (text) => {
    const escaped = text.replace(/[\\.+*?()|[\]{}^$#&~-]/g, "\\$&");
    expect(compilePattern(`^${escaped}$`).replace(text, "<$0>")).toBe(`<${text}>`);
  });
  fc.assert(matchesItself, { seed: 1 });
});

test("any pattern works, or is refused by name", () => {
  const unit = fc.constantFrom(..."()[]{}\\^$|?*+-&:<>.Pipxa1,", "(?", "[:", "&&");
  const worksOrIsRefused = fc.property(fc.string({ unit, maxLength: 12 }), (source) => {
    let outcome: string | undefined;
    try {
      outcome = compilePattern(source).replace("a1-P", "$0");
    } catch (error) {
      return String(error).includes(`"${source}" is not a regular expression`);
    }
    return outcome === undefined || outcome === "a1-P";
  });
  fc.assert(worksOrIsRefused, { seed: 1, numRuns: 2000 });
});

test("it matches as JavaScript does, where the two languages agree", () => {
  const atom = fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "😀", "(a|ab)", "(?:b+|a)", "(.b?)");
  const repeat = fc.constantFrom("", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{2,}", "{0,2}?");
  const part = fc.oneof(
    fc.tuple(atom, repeat).map((pair) => pair.join("")),
    fc.constantFrom("|", "^", "$"),
  );
  const agrees = fc.property(
    fc.string({ unit: part }),
    fc.string({ unit: fc.constantFrom(..."aab😀") }),
    (source, text) => {
      const ours = compilePattern(source).match(text);
      const theirs = new RegExp(source, "u").exec(text);
      expect(ours && [ours.start, ...[0, 1, 2].map(ours.group)]).toEqual(
        theirs ? [theirs.index, theirs[0], theirs[1], theirs[2]] : undefined,
      );
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
});

test.each(["(a+)+b", "(a|aa)+b", "(.*)*(.*)*b", `${".*".repeat(12)}b`, "(|a*)*b"])(
  "%j, which backtracking never finishes, gives the right answer",
  (source) => {
    const run = "a".repeat(200);
    expect(compilePattern(`${source}|c`).replace(`${run}\nc`, "!")).toBe(`${run}\n!`);
  },
);

test("work past the limit is refused", () => {
  expect(() => compilePattern("a{0,1000}b").match("a".repeat(4000))).toThrow("a pattern took over 200000 steps");
});
