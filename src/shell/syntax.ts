export const SHELLS = ["zsh", "bash", "fish"] as const;
export type Shell = (typeof SHELLS)[number];

/** One word that stands for exactly this text, under any of the shell's options. */
export function quote(text: string, shell: Shell): string {
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (shell === "fish") return `'${text.replace(/['\\]/g, "\\$&")}'`;
  // Two quotes never meet inside a word: under RC_QUOTES zsh would read them as one.
  return text.replace(/'|[^']+/g, (part) => (part === "'" ? "\\'" : `'${part}'`)) || '""';
}
