// What the user can answer. A question that was not asked leaves its part as the preset has it.

/** The kinds of font. Each can draw all that the later ones can. */
export type Font = "nerd" | "powerline" | "unicode" | "ascii";
/** When a segment shows. "typing" means only while one of its commands is being typed. */
export type Visibility = "always" | "typing" | "never";

export interface Answers {
  /** The id of a look that the user already has, or "new". */
  start?: string;
  font?: Font;
  /** With "terminal-", the prompt asks the terminal, and the word after it is what the pictures are drawn for. */
  background?: "dark" | "light" | "terminal-dark" | "terminal-light";
  preset?: string;
  /** A `color_scheme`, or "none". */
  scheme?: string;
  icons?: "icons" | "logo" | "words";
  /** A `powerline.shape`. */
  shape?: string;
  lines?: "two" | "one";
  frame?: "none" | "frame" | "ruler" | "both";
  spacing?: "spaced" | "compact";
  time?: "none" | "24" | "12";
  languages?: Visibility;
  kubernetes?: Visibility;
  cloud?: Visibility;
  transient?: "whole" | "short";
  /** Whether to add the prompt to the shell's start-up file. */
  setup?: "yes" | "no";
  instant?: "on" | "off";
  save?: "yes" | "no";
}

/** The segments that each of these questions shows or hides. */
export const GROUPS = {
  languages: ["nodejs", "python", "rust", "golang", "java", "ruby", "php"],
  kubernetes: ["kubernetes"],
  cloud: ["aws", "azure", "gcloud"],
} as const;
export type Group = keyof typeof GROUPS;
