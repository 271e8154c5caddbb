import { say } from "../console/say.ts";
import { examine } from "../doctor/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import type { Command } from "./command.ts";
import { CONFIG_FLAG, requestFromFlags } from "./request-flags.ts";

export const doctor: Command = {
  summary: "Check your shell, your config and this machine, and say what to fix",
  flags: { config: CONFIG_FLAG },
  examples: [["prompt doctor", "Run it in the shell that misbehaves; exit 1 if there is a problem"]],
  run: async ({ flags }) => {
    const request = requestFromFlags(flags);
    const results = await examine(request.env, loadConfig(request));
    for (const [topic, { level, text, fix }] of results) {
      say(`${topic}: ${text}`, level.padEnd(9));
      if (fix) say(`To fix: ${fix}`, " ".repeat(9));
    }
    return results.some(([, { level }]) => level === "problem") ? 1 : 0;
  },
};
