import { format, optional, style, TEXT } from "../../config/options.ts";
import { textSpans } from "../../src/format/span.ts";
import { userOutputSpans } from "../../src/format/user-output.ts";
import { fromSpans } from "../../src/format/value.ts";
import { traitsOf } from "../../src/request/shells.ts";
import { defineSegment } from "../define.ts";

export const zsh = defineSegment({
  name: "zsh",
  about: "A function, a variable or prompt escapes of your own zsh",
  family: true,
  options: {
    format: format("([$symbol$output]($style) )", "Its format"),
    symbol: format("", "Shown before the output"),
    style: style("", "Its style"),
    function: optional(TEXT, "A function whose output is shown, colours included; it sees the last status in `$?`"),
    variable: optional(TEXT, "A variable whose value is shown; it need not be exported"),
    prompt: optional(TEXT, "Text in the language of zsh's own PS1, such as `%n@%m`"),
  },
  variables: { output: "What the function, variable or prompt escapes gave" },
  dependsOn: "shell",
  collect: ({ request, name }, options) => {
    const value = request.shellValues[name];
    if (value === undefined) {
      // `prompt print` has no shell to ask, so it leaves the escapes for zsh to expand.
      const passes = options.prompt && traitsOf(request.shell)?.hasPromptEscapes;
      return passes ? { output: fromSpans([{ kind: "native", text: options.prompt }]) } : undefined;
    }
    if (value === "") return undefined;
    if (options.function) return { output: fromSpans(userOutputSpans(value)) };
    return { output: options.variable ? value : fromSpans(textSpans(value)) };
  },
});
