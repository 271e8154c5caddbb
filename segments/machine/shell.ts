import { FORMAT, format, ignored, optional, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { isShell } from "../../src/request/shells.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";

const OTHER_SHELL = "Accepted from Starship; that shell is not supported";

export const shell = defineSegment({
  name: "shell",
  about: "Which shell this is",
  options: {
    format: format("[$indicator]($style) ", "Its format"),
    style: style("white bold", "Its style"),
    bash_indicator: format("bsh", "In bash"),
    fish_indicator: format("fsh", "In fish"),
    zsh_indicator: format("zsh", "In zsh"),
    powershell_indicator: ignored(format("psh", OTHER_SHELL)),
    ion_indicator: ignored(format("ion", OTHER_SHELL)),
    elvish_indicator: format("esh", "In Elvish"),
    tcsh_indicator: format("tsh", "In tcsh"),
    nu_indicator: format("nu", "In Nushell"),
    xonsh_indicator: format("xsh", "In Xonsh"),
    cmd_indicator: ignored(format("cmd", OTHER_SHELL)),
    unknown_indicator: format("", "When the prompt is printed for no particular shell"),
    pwsh_indicator: ignored(optional(FORMAT, OTHER_SHELL)),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { indicator: "The indicator for this shell. Each `_indicator` option is a variable too" },
  dependsOn: "shell",
  collect: ({ request }, options) => {
    const name = isShell(request.shell) ? request.shell : "unknown";
    const indicators = Object.entries(options).filter(([key]) => key.endsWith("_indicator"));
    return {
      ...(Object.fromEntries(indicators) as Record<string, string>),
      indicator: markup(options[`${name}_indicator`]),
    };
  },
});
