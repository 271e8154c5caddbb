import { format, list, style, text } from "../../config/options.ts";
import { allowedByVariables } from "../../src/system/environment.ts";
import { defineSegment, detection, OFF_BY_DEFAULT } from "../define.ts";

export const direnv = defineSegment({
  name: "direnv",
  about: "Whether direnv's file for this folder is allowed and loaded",
  options: {
    format: format("[$symbol$loaded/$allowed]($style) ", "Its format"),
    symbol: text("direnv ", "Its symbol"),
    style: style("bold bright-yellow", "Its style"),
    allowed_msg: text("allowed", "For a file that direnv may load"),
    not_allowed_msg: text("not allowed", "For a file that is new or has changed"),
    denied_msg: text("denied", "For a file refused with `direnv deny`"),
    loaded_msg: text("loaded", "When the shell has loaded the file"),
    unloaded_msg: text("not loaded", "When the shell has not loaded it"),
    ...detection({ files: [".envrc"] }),
    detect_env_vars: list(["DIRENV_FILE"], "Variables that show it"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { allowed: "Whether the file is allowed", loaded: "Whether it is loaded", rc_path: "Its path" },
  triggers: { variables: ["DIRENV_FILE"] },
  dependsOn: "files",
  collect: async (context, options) => {
    const applies = allowedByVariables(context.env, options.detect_env_vars) || (await context.detects(options));
    if (!applies || !context.which("direnv")) return undefined;
    const { direnvState } = require<typeof import("./direnv-state.ts")>("./direnv-state.ts");
    const state = direnvState(context);
    if (!state) return undefined;
    return {
      rc_path: state.path,
      allowed: options[`${state.permission}_msg`],
      loaded: state.loaded ? options.loaded_msg : options.unloaded_msg,
    };
  },
});
