// The questions, in order. One that can make no difference, given the answers before it, is not asked.

import type { Config } from "../../config/config.ts";
import { COLOR_SCHEMES } from "../../config/layout-options.ts";
import { colorDepth, hasLightBackground, isAsciiOnly } from "../../config/terminal.ts";
import { usesVariable } from "../format/parse.ts";
import { SHELL_TRAITS, traitsOf } from "../request/shells.ts";
import { terminalHas } from "../system/terminal-features.ts";
import { type Answers, type Font, GROUPS, type Group, type Visibility } from "./answers.ts";
import { keptLook, shrinks, withTransient } from "./config-text.ts";
import { hasBlocks, hasFrame, linesOf, presetNamed, takesExtras, visibilityIn } from "./preset-traits.ts";
import { fromHome, type Situation } from "./situation.ts";

export interface Choice {
  value: string;
  label: string;
  about?: string;
  /** The symbols to show in place of a prompt. */
  symbols?: string;
  /** What is being typed at the prompt in its picture. */
  typed?: string;
}

export interface Question {
  key: keyof Answers;
  title: string;
  help?: string;
  choices: readonly Choice[];
  /** The value that Enter takes; by default, the first. */
  suggested?: string;
  /**
   * What each choice shows; by default, a prompt. "colors" is a prompt whose first line will do, "history" has an earlier
   * command above it, and "result" is one prompt for the whole page.
   */
  picture?: "colors" | "history" | "result" | "none";
  /** The segments that the pictures are about. */
  shows?: readonly string[];
}

interface Known {
  answers: Answers;
  situation: Situation;
  /** The chosen preset, or `default` until one is. */
  preset: Config;
}

type Asker = (known: Known) => Question | false | undefined;

const FONTS: readonly (Choice & { value: Font })[] = [
  {
    value: "nerd",
    label: "Nerd Font",
    about: "a folder, a clock and a laptop",
    symbols: "\uf07c   \uf017   \u{f0322}",
  },
  { value: "powerline", label: "Powerline", about: "a solid arrow and a branch", symbols: "\ue0b0   \ue0a0" },
  { value: "unicode", label: "Unicode", about: "an angle, a corner and shading", symbols: "❯   ╭─  ▓▒░" },
  { value: "ascii", label: "ASCII", about: "none of those looks right", symbols: ">   +-  ###" },
];

const SHAPES: readonly (Choice & { font: Font })[] = [
  { value: "angled", label: "Angled", font: "powerline" },
  { value: "round", label: "Round", font: "nerd" },
  { value: "slanted", label: "Slanted", font: "nerd" },
  { value: "blurred", label: "Blurred", font: "unicode" },
  { value: "flat", label: "Flat", font: "unicode" },
];

const STYLES: readonly (Choice & { font: Font; needsColor?: boolean })[] = [
  { value: "rainbow", label: "Rainbow", about: "a block of colour for each part", font: "ascii", needsColor: true },
  { value: "classic", label: "Classic", about: "one grey bar", font: "ascii", needsColor: true },
  { value: "lean", label: "Lean", about: "coloured text", font: "ascii" },
  { value: "default", label: "Default", about: "quiet, in your terminal's colours", font: "ascii" },
  { value: "powerline", label: "Powerline", about: "blocks on one line", font: "powerline", needsColor: true },
  { value: "pure", label: "Pure", about: "the folder, the branch and little else", font: "ascii" },
];

/** Whether the chosen font has the `needed` symbols. A terminal that was not asked about its font has only ASCII. */
function canDraw({ font = "ascii" }: Answers, needed: Font): boolean {
  const rank = (each: Font): number => FONTS.findIndex(({ value }) => value === each);
  return rank(font) <= rank(needed);
}

function depthOf({ preset, situation }: Known): string {
  return colorDepth(preset, situation.request.env);
}

const hasColor = (known: Known): boolean => !["none", "dumb"].includes(depthOf(known));
const hasManyColors = (known: Known): boolean => ["true", "256"].includes(depthOf(known));
const titled = (name: string): string => name.replace("-", " ").replace(/\b./g, (letter) => letter.toUpperCase());

/**
 * Whether extra segments can show. They need an upper line or a right prompt, and a dumb terminal has no right
 * prompt.
 */
function showsExtras(known: Known): boolean {
  const { answers, preset } = known;
  const isAbove = answers.lines === "two" && usesVariable(preset.root.format, "extras");
  return takesExtras(preset) && (isAbove || depthOf(known) !== "dumb");
}

const start: Asker = ({ situation: { looks } }) =>
  looks.length > 0 && {
    key: "start",
    title: "Keep the look that you have?",
    help: "Nothing is changed until you save, at the end.",
    choices: [
      ...looks.map(({ id, label, about }) => ({ value: id, label, about })),
      { value: "new", label: "Choose a new look" },
    ],
  };

const font: Asker = ({ preset, situation }) =>
  !isAsciiOnly(preset, situation.request) && {
    key: "font",
    title: "Which is the first row that looks as described?",
    help: "A box, a gap or a question mark means that your font lacks the symbol.",
    choices: FONTS,
    suggested: "unicode",
    picture: "none",
  };

const FOLLOWING = [
  { value: "terminal-dark", label: "Dark now; follow it when it changes" },
  { value: "terminal-light", label: "Light now; follow it when it changes" },
];

function canAskTerminal({ situation: { shell, request } }: Parameters<Asker>[0]): boolean {
  return traitsOf(shell)?.asksBackground !== false && terminalHas(request.env, "background");
}

const background: Asker = (known) =>
  hasManyColors(known) && {
    key: "background",
    title: "Is your terminal's background dark or light?",
    help: "The colours are chosen to be readable on it.",
    choices: [
      { value: "dark", label: "Dark" },
      { value: "light", label: "Light" },
      ...(canAskTerminal(known) ? FOLLOWING : []),
    ],
    suggested: hasLightBackground(known.preset, known.situation.request.env) ? "light" : "dark",
    picture: "none",
  };

const style: Asker = (known) => ({
  key: "preset",
  title: "Which style do you like?",
  help: "Each shows a sample project, on its main branch with a few changes.",
  choices: STYLES.filter(({ font, needsColor }) => canDraw(known.answers, font) && (!needsColor || hasColor(known))),
  suggested: canDraw(known.answers, "powerline") ? undefined : "default",
});

const scheme: Asker = (known) =>
  hasManyColors(known) && {
    key: "scheme",
    title: "Which colours?",
    help: "A scheme looks best when your terminal has the same one.",
    choices: [
      { value: "none", label: "The style's own" },
      ...COLOR_SCHEMES.map((value) => ({ value, label: titled(value) })),
    ],
    picture: "colors",
  };

const icons: Asker = ({ answers, preset }) =>
  canDraw(answers, "nerd") &&
  takesExtras(preset) && {
    key: "icons",
    title: "Show icons?",
    choices: [
      { value: "icons", label: "Icons" },
      { value: "logo", label: "Icons, and the logo of my system" },
      { value: "words", label: "No icons" },
    ],
  };

const shape: Asker = ({ answers, preset }) =>
  hasBlocks(preset) && {
    key: "shape",
    title: "Which shape for the blocks?",
    choices: SHAPES.filter(({ font }) => canDraw(answers, font)),
    picture: "colors",
  };

const lines: Asker = ({ preset }) => ({
  key: "lines",
  title: "One line or two?",
  choices: [
    { value: "two", label: "Two lines", about: "you always type in the same place", typed: "make" },
    { value: "one", label: "One line", about: "more fits on the screen", typed: "make" },
  ],
  suggested: linesOf(preset),
});

const frame: Asker = ({ answers, preset }) =>
  answers.lines === "two" &&
  takesExtras(preset) && {
    key: "frame",
    title: "Draw a frame?",
    choices: [
      { value: "none", label: "No frame" },
      { value: "frame", label: "A frame" },
      { value: "ruler", label: "A dotted ruler" },
      { value: "both", label: "A frame and a ruler" },
    ].slice(0, usesVariable(preset.root.format, "fill") ? undefined : 2),
    suggested: hasFrame(preset) ? "frame" : "none",
    shows: ["fill"],
  };

const spacing: Asker = () => ({
  key: "spacing",
  title: "Leave a blank line between prompts?",
  choices: [
    { value: "spaced", label: "A blank line" },
    { value: "compact", label: "No blank line" },
  ],
  picture: "history",
});

const time: Asker = (known) =>
  showsExtras(known) && {
    key: "time",
    title: "Show the time?",
    choices: [
      { value: "none", label: "No" },
      { value: "24", label: "24-hour clock" },
      { value: "12", label: "12-hour clock" },
    ],
    shows: ["time"],
  };

/** Asks when to show a group of segments. `command` is an example of those that can show them while it is typed. */
function visibility(key: Group, title: string, help: string, command?: string): Asker {
  return (known) => {
    const { preset, situation } = known;
    if (!showsExtras(known)) return undefined;
    const usual = visibilityIn(preset, GROUPS[key][0]);
    const canWait = command !== undefined && traitsOf(situation.shell)?.reportsTyping;
    const no: Visibility = usual === "typing" && !canWait ? usual : "never";
    const typing = { value: "typing", label: `Only while I type ${command} or the like`, typed: command };
    const choices = [{ value: no, label: "No" }, { value: "always", label: "Yes" }, ...(canWait ? [typing] : [])];
    return { key, title, help, choices, suggested: usual, shows: GROUPS[key] };
  };
}

const transient: Asker = ({ answers, situation }) => {
  const kept = keptLook(answers, situation)?.text;
  // No key takes away a short prompt that comes from an extended file or preset.
  const isFixed = kept !== undefined && shrinks(withTransient(kept, { transient: "whole" }, situation), situation);
  if (traitsOf(situation.shell)?.hasTransientPrompt === false || isFixed) return undefined;
  return {
    key: "transient",
    title: "Shrink a prompt once its command has run?",
    help: "This is called a transient prompt. It keeps old commands easy to read.",
    choices: [
      { value: "whole", label: "No, leave it whole" },
      { value: "short", label: "Yes, shrink it" },
    ],
    suggested: kept && shrinks(kept, situation) ? "short" : "whole",
    picture: "history",
  };
};

const setup: Asker = ({ situation: { startUp, isLoaded, request } }) => {
  if (!startUp || ((startUp.loadsPrompt || isLoaded) && !startUp.oldPrompt)) return undefined;
  const file = fromHome(startUp.path, request.env);
  const [title, help, label] = startUp.oldPrompt
    ? [`Use this prompt in place of ${startUp.oldPrompt.name}?`, `${file} loads it.`, "Yes, comment its lines out"]
    : [`Add the prompt to ${startUp.shell}?`, `${file} does not load it yet.`, "Yes, add a line to that file"];
  return {
    key: "setup",
    title,
    help: `${help} "prompt setup --undo" takes the change back.`,
    choices: [
      { value: "yes", label },
      { value: "no", label: "No, leave that file alone" },
    ],
    picture: "none",
  };
};

const instant: Asker = ({ answers, situation: { startUp, isLoaded } }) =>
  startUp !== undefined &&
  SHELL_TRAITS[startUp.shell].hasInstantPrompt &&
  answers.setup !== "no" &&
  // Where another file loads the prompt, setup would load it a second time.
  (startUp.loadsPrompt || !isLoaded) && {
    key: "instant",
    title: "Show the prompt before zsh has finished starting?",
    help: "This is called an instant prompt. It lets you type at once in a new terminal, while your plugins load.",
    choices: [
      { value: "off", label: "No" },
      { value: "on", label: "Yes", about: "a line that asks for input must then come first in .zshrc" },
    ],
    suggested: startUp.isInstant || startUp.wasInstant ? "on" : "off",
    picture: "none",
  };

const save: Asker = () => ({
  key: "save",
  title: "Save this prompt?",
  choices: [
    { value: "yes", label: "Yes, save it" },
    { value: "no", label: "No, quit and change nothing" },
  ],
  picture: "result",
  shows: ["git_branch", "time", ...Object.values(GROUPS).flat()],
});

const FOR_A_NEW_LOOK: readonly Asker[] = [
  ...[font, background, style, scheme, icons, shape, lines, frame, spacing, time],
  visibility(
    "languages",
    "Show the version of a project's language?",
    "For Node.js, Python, Rust, Go, Java, Ruby and PHP.",
  ),
  visibility("kubernetes", "Show the Kubernetes context?", 'The sample context is "staging".', "kubectl"),
  visibility(
    "cloud",
    "Show your cloud account?",
    'For AWS, Azure and Google Cloud. The sample account is "work".',
    "aws",
  ),
];

export interface Asked {
  questions: Question[];
  answers: Answers;
}

/** The questions that these picks lead through. One with no pick, or with a pick that it no longer offers, takes its suggestion. */
export function followPicks(picks: Answers, situation: Situation): Asked {
  const asked: Asked = { questions: [], answers: {} };
  for (const ask of [start, ...FOR_A_NEW_LOOK, transient, setup, instant, save]) {
    const { answers } = asked;
    if (FOR_A_NEW_LOOK.includes(ask) && keptLook(answers, situation)) continue;
    const question = ask({ answers, situation, preset: presetNamed(answers.preset ?? "default", situation.request) });
    if (!question || question.choices.length < 2) continue;
    const offered = question.choices.map(({ value }) => value);
    const value = [picks[question.key], question.suggested, offered[0]].find((each) => each && offered.includes(each));
    asked.questions.push(question);
    asked.answers = { ...answers, [question.key]: value };
  }
  return asked;
}
