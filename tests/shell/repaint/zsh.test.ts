import { expect, test } from "bun:test";
import { pluginScript } from "../../../scripts/system-packages.ts";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { compareEditors, holding, LEAVE_TEXT } from "./harness.ts";

closeTerminalsAfterEach();

const HISTORY = "HISTSIZE=100; for line in 'echo one' 'ls two' 'echo three' 'echo four'; do print -s $line; done";
const COMPLETION = "zmodload zsh/complist; autoload -Uz compinit; compinit -D -u";
const PREFIX_SEARCH = `autoload -Uz up-line-or-beginning-search; zle -N up-line-or-beginning-search
bindkey '^[[A' up-line-or-beginning-search`;
const OWN_WIDGETS = `say() { zle -M 'a message' }; zle -N say; bindkey '^T' say
ask() { local key; zle -R 'which key?'; read -k key; LBUFFER+=$key }; zle -N ask; bindkey '^O' ask
last() { LBUFFER+=$LASTWIDGET }; zle -N last; bindkey '^V' last`;

async function expectAgreement(rc: string, scenes: Parameters<typeof compareEditors>[0]["scenes"]) {
  const repaints = await compareEditors({ shell: "zsh", rc: `${HISTORY}\n${rc}`, scenes });
  const keys = Object.values(scenes).flatMap((scene) => scene.slice(0, 8).filter((key) => typeof key === "string"));
  expect(repaints).toBeGreaterThanOrEqual(keys.length);
}

test("a repaint changes nothing in emacs mode", () =>
  expectAgreement(`bindkey -e; ${PREFIX_SEARCH}; bindkey -s '^G' 'macro ^B^B'; ${OWN_WIDGETS}`, {
    "search by prefix": ["C-u", "ec", "Up", "Up", "Up"],
    kills: ["one two three", "C-w", "C-w", "C-y"],
    yanks: ["aa bb", "C-w", "Left", "C-w", "C-y", "M-y"],
    "last words": ["M-.", "M-.", "M-."],
    "numeric argument": ["M-1", "M-2", "x", "M-3", "C-b"],
    "incremental search": ["C-r", "ec", "C-r", "h", "C-e"],
    region: ["marked", "C-Space", "C-b", "C-b", "M-w", "C-y"],
    undo: ["a", "b", "C-w", "C-_", "C-_"],
    columns: ["long line", "M-Enter", "s", "M-Enter", "long one", "C-p", "C-p"],
    "half a sequence": ["xy", "C-x", "C-u"],
    macro: ["C-g", "z", "C-v"],
  }));

test("a repaint changes nothing in vi mode", () =>
  expectAgreement("bindkey -v; KEYTIMEOUT=1", {
    operator: ["one two three", "Escape", "0", "d", "w", ".", "A"],
    count: ["a b c d e", "Escape", "0", "2", "d", "2", "w", "A"],
    change: ["one two", LEAVE_TEXT, "c", "b", "new", "Escape", "u", "A"],
    find: ["a-b-c", LEAVE_TEXT, "F", "-", "r", "+", "A"],
    visual: ["words here", "Escape", "v", "b", "y", "p", "A"],
    register: ["kept", LEAVE_TEXT, '"', "a", "y", "b", "A"],
    search: ["Escape", "/", "echo", "Enter", "n", "A"],
  }));

test("a repaint leaves messages and questions", () =>
  expectAgreement(`bindkey -e; ${OWN_WIDGETS}`, {
    message: ["text", "C-t", "more", "C-b"],
    position: ["text", "C-x", "=", "C-a"],
    question: ["text", holding("C-o"), holding("k"), "C-e"],
  }));

test.each([
  ["lists", "", ["C-u", "cat file-", holding("Tab"), "a", "C-b", "C-p"]],
  [
    "menus",
    "zstyle ':completion:*' menu yes select",
    ["C-u", "cat f", holding("Tab"), holding("Tab"), holding("Right"), "x", "y"],
  ],
])("a repaint leaves completion %s", (_, style, keys) =>
  expectAgreement(`bindkey -e; ${COMPLETION}; ${style}`, {
    several: keys,
    suffix: ["C-u", "cd fo", "Tab", " ", "x"],
  }),
);

test("a repaint leaves suggestions and highlighting", () =>
  expectAgreement(
    `bindkey -e; source ${pluginScript("zsh-autosuggestions")}; source ${pluginScript("zsh-syntax-highlighting")}`,
    {
      suggestion: ["C-u", "ec", "ho t", "M-f"],
      quotes: ["C-u", "echo 'a", "'", "C-a", "x"],
    },
  ));
