import { flag, format, ignored, style } from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { isStillRefused, noteAnswer } from "./readers/sudo-refusal.ts";

export const sudo = defineSegment({
  name: "sudo",
  role: "warning",
  about: "Whether sudo would run without asking for a password. Turning it on takes full effect in new shells",
  options: {
    format: format("[as $symbol]($style)", "Its format"),
    symbol: format("🧙 ", "Its symbol"),
    style: style("bold blue", "Its style"),
    use_legacy_check: flag(
      false,
      "For a sudo older than 1.9.12. Each check then extends the time that a password lasts",
    ),
    allow_windows: ignored(flag(false, "Accepted from Starship; Windows is not supported")),
    disabled: OFF_BY_DEFAULT,
  },
  variables: {},
  collect: async (context, { use_legacy_check }) => {
    context.locate("machine");
    context.hideWhenOverdue();
    const program = context.which("sudo");
    if (!program || isStillRefused(context, program)) return undefined;
    // sudo keeps a password for one terminal session.
    const check = await context.run(["sudo", use_legacy_check ? "-nv" : "-Nnv"], { directory: "/", inSession: true });
    noteAnswer(context, program, check?.code !== 0);
    return check?.code === 0 ? {} : undefined;
  },
});
