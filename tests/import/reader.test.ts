import { expect, test } from "bun:test";
import fc from "fast-check";
import { readSettings } from "../../src/import/p10k.ts";
import { parseScript } from "../../src/import/zsh/parse.ts";
import { Sandbox } from "../support/sandbox.ts";
import { FRAMED } from "./fixtures.ts";

const read = (text: string) => readSettings(text.replace(/\bP_/g, "POWERLEVEL9K_"), {});
const values = (text: string) => {
  const found = read(text);
  return Object.fromEntries(found.names.map((name) => [name, found.list(name)?.join("|")]));
};

/** What zsh itself makes of each script. */
function byZsh(scripts: string[]) {
  const dump = "for k in ${(k)parameters[(I)POWERLEVEL9K_*]}; print -rn -- ${k#*_}=${(j:|:)${(P)k}}$'\\1'";
  const whole = scripts.map((script) => `(\n${script.replace(/\bP_/g, "POWERLEVEL9K_")}\n${dump}\n); print -n '\\2'`);
  const { stdout, stderr } = new Sandbox().files({ all: whole.join("\n") }).run(["zsh", "-f", "all"]);
  expect(stderr).toBe("");
  const pairs = (text: string) =>
    text
      .split("\x01")
      .slice(0, -1)
      .map((pair) => pair.split(/=(.*)/s).slice(0, 2));
  return stdout
    .split("\x02")
    .slice(0, -1)
    .map((text) => Object.fromEntries(pairs(text)));
}

test("reads what zsh reads", () => {
  const scripts = [
    String.raw`P_A='a "b" $c' P_B="a 'b' \$c \n" P_C=a\ b P_D=$'\ue0b0\x41\t\'' P_E= P_F=a'b'"c"#d # e`,
    "P_A=one\\\ntwo\nP_B='one\ntwo'",
    "typeset -g P_{OK,ERROR}_{A,B}=1 P_N{1..3}=x P_{,X_}C=2 P_V={a,b}",
    "typeset -ga P_L=(a 'b c' # d\n {e,f}g\n); P_L+=(h); P_L[1]=z; P_M=($P_L[2,3] \"${P_L[@]}\")",
    '() { local grey=242; P_A=$grey P_B="%F{$grey}"; local P_C=1 }',
    'local -a m=(.git go.mod); P_A="(${(j:|:)m})"; P_B=${#m}',
    "P_A=1; P_A=2; P_A+=3; P_B=1; unset P_B; P_C1=1; unset -m 'P_C*'; export P_D=4; : ${P_E:=5} ${P_D:=6}",
    "P_G=.; if [[ $P_G != ' ' ]]; then P_A=1; elif true; then P_A=2; else P_A=3; fi",
    "P_G=x; if [[ $P_G == (a|b) ]] { P_A=1 } else { P_A=2 }; [[ -z $P_NONE && ! $P_G == y* ]] && P_B=1 || P_B=2",
    "P_G=b; case $P_G in a) P_A=1;; (b|c) P_A=2;; *) P_A=3;; esac",
    "for part in A B; do typeset -g P_${part}_X=$part; done",
    "never() { P_A=1 }; function called { P_B=$1; return; P_C=1 }; called 2",
    "(P_A=1); true >/dev/null <<END\nP_B=1\nEND\nP_C=$((2 + 3 * 4))",
    "x=abcdef; P_A=${x[2,-2]} P_B=${x#*c} P_C=${x%%d*} P_D=${x//[bd]/-} P_E=${x:#a*} P_F=${x:+y} P_G=${x:1:2}",
    "'builtin' 'typeset' '-g' 'P_A=1'; x='\\u276f'; P_B=${(g::)x}",
    FRAMED,
  ];
  expect(scripts.map(values)).toEqual(byZsh(scripts));
});

test("any text, in any mix of quotes, is read as zsh reads it", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab #$`\\'\"{},;()[]*!%\n❯"), maxLength: 6 });
  const quoted = fc.oneof(
    text.map((each) => `'${each.replaceAll("'", "'\\''")}'`),
    text.map((each) => `"${each.replace(/[$`"\\]/g, "\\$&")}"`),
    text.map((each) => `$'${each.replace(/['\\]/g, "\\$&")}'`),
    text.map((each) => each.replaceAll("\n", "").replace(/\W/gu, "\\$&")),
  );
  const word = fc.array(quoted, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  const scripts = fc.sample(fc.tuple(word, word), 150).map(([a, b]) => `typeset -g P_{A,B}=${a}\nP_C=(x${a} y${b})`);
  expect(scripts.map(values)).toEqual(byZsh(scripts));
});

test("a condition that cannot be judged counts as false, and leaves a doubt", () => {
  const text = "[[ -n $SSH_TTY ]] || return\nif is_work; then P_A=1; else P_A=2; fi\nhas x && P_B=1\nP_C=$(date)";
  expect(values(text)).toEqual({ A: "2" });
  expect(read(text).reading.doubts.map(({ name, kind }) => `${name.slice(-1)} ${kind}`)).toEqual([
    "A skipped",
    "A assumed",
    "B skipped",
    "C computed",
  ]);
});

test.each([
  ["P_A=1\nP_B='open\n\n", "line 2: this quote is never closed"],
  ["P_A=(a\nb", "line 1: this ( is never closed"],
  ["\nif true; then P_A=1", 'line 2: this "if" is never closed'],
  ["P_A=1\n}", 'line 2: "}" is not expected here'],
  ["if true; then\n\u00a0fi", "line 2 has a no-break space"],
  ["{ ".repeat(5000), "nested more than 64 deep"],
  [`P_A=${"${".repeat(5000)}`, "nested more than 64 deep"],
  [`f() { ${"f; ".repeat(20)}}; f`, "too many steps"],
  [`${"for a in {1..500}; do ".repeat(3)} P_A=1 ${"; done".repeat(3)}`, "too many steps"],
])("refuses with the cause: %#", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("values that double without end, and braces that multiply, stay unknown", () => {
  expect(values(`P_A=x; ${"P_A=$P_A$P_A; ".repeat(60)} P_B=1; typeset -g P_C${"{a,b}".repeat(40)}=1`)).toEqual({
    B: "1",
  });
});

test("any run of zsh's signs is read to its end, or refused with a line", () => {
  const words =
    "if then elif else fi for in do done while case esac function () { } ( ) (( )) [[ ]] ${ $( $(( [ ] ' \" ` $' \\ ; ;; & && | || < > << = += # ! * / :- P_A $P_A x 1 typeset source";
  const piece = fc.constantFrom(...words.split(" "), " ", " ", " ", "\n");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) => {
      const text = pieces.join("");
      if (parseScript(text).fault) expect(() => read(text)).toThrow(/^line \d+: /);
      else expect(read(text).names).toBeArray();
    }),
    { numRuns: 3000 },
  );
});
