import { withoutComments } from "../quote.ts";
import first from "./first.zsh" with { type: "text" };
import instant from "./instant.zsh" with { type: "text" };

/** What the instant line of a zshrc runs. It starts no process and names no executable. */
export const INSTANT_SCRIPT: string = `# Written by prompt, and renewed by it: changes here are lost.\n${withoutComments(first + instant)}`;
