import { hg } from "../../segments/vcs/hg.ts";
import { inBackground } from "../context/background.ts";
import type { Context } from "../context/context.ts";
import { loadConfig } from "../engine/load-config.ts";
import { evaluateText } from "../format/evaluate.ts";
import { encode } from "../shell/encode.ts";
import { write } from "../system/stdio/output.ts";
import { nearestCheckout } from "../vcs/discover.ts";
import { Expanding } from "../vcs/hg/expand.ts";
import type { Command, Flag } from "./command.ts";
import { CONFIG_FLAG, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

export const hgCommand: Command = {
  summary: "Expand an hg-prompt template for the Mercurial repository",
  operands: { usage: "TEMPLATE", min: 1, max: 1 },
  flags: {
    "angle-brackets": { about: "Keywords are written <branch>, in place of {branch}" },
    path: REQUEST_FLAGS.path as Flag,
    config: CONFIG_FLAG,
    shell: { ...REQUEST_FLAGS.shell, about: "Escape names for this shell's prompt, as zsh needs" },
  },
  examples: [
    ["prompt hg '{on {branch}}{status}{update}'", "The branch, ! or ? for changes, and ^ when it is not at its tip"],
    ["prompt hg --angle-brackets '<at <node|short>>'", "The changeset that is checked out"],
  ],
  run: async ({ flags, operands: [template = ""] }) => {
    const request = requestFromFlags({ ...flags, shell: flags.shell ?? "ansi" });
    const config = loadConfig(request);
    const options = config.options("hg", hg);
    const [timeout, unknown] = [options.timeout as number, evaluateText(options.unknown as string, {})];
    const escapeName = (text: string): string => encode([{ kind: "data", text }], request.shell);
    let expanding: Expanding | undefined;
    const expand = async (context: Context): Promise<void> => {
      const checkout = nearestCheckout(context, ["hg"]);
      if (!checkout) throw new Error(`${request.directory} is not in a Mercurial repository`);
      expanding = new Expanding(template, flags["angle-brackets"] !== undefined, { context, checkout });
      await expanding.finish();
    };
    const deadline = performance.now() + timeout;
    try {
      await inBackground({ request, config, resident: false }, "hg", timeout, expand);
      return 0;
    } catch (error) {
      throw performance.now() >= deadline - 1 ? new Error(`hg was ended at its timeout of ${timeout} ms`) : error;
    } finally {
      const pieces = expanding?.pieces() ?? [];
      write(pieces.map((piece) => (typeof piece === "string" ? piece : escapeName(piece?.data ?? unknown))).join(""));
    }
  },
};
