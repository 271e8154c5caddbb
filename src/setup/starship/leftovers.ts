// What a start-up file still has of Starship after the switch, and what to do about each.
import { loadConfig } from "../../engine/load-config.ts";
import { sudoNotes } from "../../notes/custom-sudo.ts";
import { Review, setCommand } from "../../notes/review.ts";
import { makeRequest } from "../../request/request.ts";
import { SHELL_TRAITS } from "../../request/shells.ts";
import { textAt } from "../../system/documents/documents.ts";
import type { Draft } from "../draft.ts";
import { isInert, whereIs } from "../loaded-prompts.ts";
import type { Advice } from "../old-prompt.ts";
import { findStarshipLoaders } from "./loaders.ts";

/** A command that edits the text of Starship's PROMPT, so that it draws a profile. Ours has other text. */
const REWRITES_PROMPT = /\$\{R?(?:PROMPT|PS1)[/%#].*(?:prompt|starship|--profile)/;
/** A command that draws the whole prompt again after a transient one, from what Starship's hooks had noted. */
const DRAWS_AGAIN = /prompt print .*STARSHIP_CMD_STATUS/s;
const NEEDS_STARSHIP = /^(?:command )?\S*starship +\w|(?:curl|wget) .*starship\.rs|\binstall\b.* starship\b/;

export function starshipLeftovers(draft: Draft): Advice[] {
  const loaders = findStarshipLoaders(draft).map(({ file, start }) => ({
    text: `Starship is still loaded by ${whereIs(file, start)}, which could not be changed, and slows the shell`,
    fix: file.isEditable ? "take Starship's part out of it" : "change it where that file comes from",
  }));
  const STARSHIP_CONFIG = draft.trail.pathIn("STARSHIP_CONFIG");
  const config = loadConfig(makeRequest({ directory: "/", env: { ...draft.env, STARSHIP_CONFIG } }));
  const commands = draft.files.flatMap((file) => file.commands.map((command) => ({ file, ...command })));
  const rewriting = commands.find(({ text }) => REWRITES_PROMPT.test(text) && !config.root.transient_format);
  const drawing = commands.find(({ text }) => DRAWS_AGAIN.test(text) && SHELL_TRAITS[draft.shell].hasTransientPrompt);
  const profile = /--profile[ =](\w+)/.exec(rewriting?.text ?? "")?.[1] ?? "";
  const format = textAt(config.source.values, "profiles", profile) ?? "$character";
  const running = commands.filter(({ text }) => NEEDS_STARSHIP.test(text) && !isInert(text) && !/ init\b/.test(text));
  return [
    ...loaders,
    ...(rewriting ? [rewriting] : []).map(({ file, start }) => ({
      text: `The transient prompt of ${whereIs(file, start)} rewrites Starship's PROMPT, and does nothing here`,
      fix: `run: ${setCommand(["transient_format"], format)}`,
    })),
    ...(drawing ? [drawing] : []).map(({ file, start }) => ({
      text: `The transient prompt of ${whereIs(file, start)} starts a process for each prompt, which lacks the status`,
      fix: `remove that plugin or widget with its settings, and run: ${setCommand(["transient_format"], format)}`,
    })),
    ...running.map(({ file, start }) => ({ text: `Starship is still run or installed by ${whereIs(file, start)}` })),
    ...sudoNotes(new Review(config)).map(({ path, message, command }) => ({
      text: `In your config, ${path.join(".")} ${message}`,
      fix: `run: ${command}`,
    })),
  ];
}
