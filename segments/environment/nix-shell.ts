import { flag, format, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

export const nixShell = defineSegment({
  name: "nix_shell",
  about: "Whether this is a Nix shell, and of which kind",
  options: {
    format: format("via [$symbol$state( \\($name\\))]($style) ", "Its format"),
    symbol: format("❄️  ", "Its symbol"),
    style: style("bold blue", "Its style"),
    pure_msg: format("pure", "The state of a pure shell"),
    impure_msg: format("impure", "The state of an impure shell"),
    unknown_msg: format("", "The state of a shell that `heuristic` found"),
    heuristic: flag(false, "Also show it when a /nix/store folder is on PATH, as it is in `nix shell`"),
  },
  variables: {
    state: "`pure_msg`, `impure_msg` or `unknown_msg`",
    name: "The shell's name",
    level: "How deep it is nested, in Lix",
  },
  triggers: { variables: ["IN_NIX_SHELL"] },
  dependsOn: "files",
  collect: ({ env }, options) => {
    const kind = env.IN_NIX_SHELL === "pure" || env.IN_NIX_SHELL === "impure" ? env.IN_NIX_SHELL : "unknown";
    if (kind === "unknown" && !(options.heuristic && /(^|:)\/nix\/store([/:]|$)/.test(env.PATH ?? "")))
      return undefined;
    return { state: markup(options[`${kind}_msg`]), name: env.name, level: env.NIX_SHELL_LEVEL };
  },
});
