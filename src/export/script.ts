import type { Config } from "../../config/config.ts";
import { flatten } from "../../config/layers.ts";
import { mainFormatsOf } from "../../config/main-formats.ts";
import type { Problem } from "../../config/problem.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import { type ScriptShell, SHELL_TRAITS } from "../request/shells.ts";
import { VERSION } from "../system/version.ts";
import { type Lines, ownVariable } from "./code.ts";
import { Colors } from "./colors.ts";
import { FormatCompiler } from "./formats.ts";
import { ROOT_COVERAGE } from "./honoured-options.ts";
import { leftOutOptions } from "./left-out.ts";
import { link } from "./library.ts";
import { Program } from "./program.ts";
import { RootResolver } from "./root-resolver.ts";
import zshSafe from "./zsh/without-aliases.zsh" with { type: "text" };

export interface Script {
  text: string;
  /** Segments that the formats name and that need the executable. */
  missing: string[];
  /** Options, variables and features that the script does without. */
  leftOut: string[];
  problems: readonly Problem[];
}

/** Puts around a script's code whatever the shell needs to read it safely. */
const WRAPPERS: Readonly<Record<ScriptShell, (code: string) => string>> = {
  zsh: (code) => zshSafe.replace("# script\n", () => code),
  bash: (code) => code,
  fish: (code) => code,
};

const JOINTS = ["start", "separator", "thin_separator", "end"] as const;

/** The config without its `[[when]]` tables, which would be judged by this machine and not by the script's. */
function withoutConditions(config: Config): Config {
  return config.derive(flatten(config.source.layers.filter((layer) => !layer.applies)));
}

function blockSettings(program: Program, colors: Colors): Lines {
  const { powerline } = program.config.root;
  if (powerline?.disabled !== false) return [];
  const shared = colors.readStyle(powerline.shared_style);
  const plain = shared ?? colors.readStyle(powerline.style);
  const joints = (side: "" | "right_"): string[] =>
    JOINTS.map((joint) => {
      // With no padding, something must still part two blocks.
      const isNeeded = joint === "separator" && !powerline.padding;
      return powerline[`${side}${joint}`] || (isNeeded ? powerline[`${side}thin_separator`] : "");
    });
  return [
    program.setList("left_joints", joints("")),
    program.setList("right_joints", joints("right_")),
    program.set("padding", powerline.padding),
    program.set("is_shared", shared ? 1 : 0),
    program.set("plain_fg", colors.number(plain?.fg)),
    program.set("plain_bg", colors.number(plain?.bg)),
  ];
}

/** The body of `_ep_compose`, which sets `_ep_left`, `_ep_right` and `_ep_continuation`. */
function compose(program: Program, colors: Colors, resolver: RootResolver, inBlocks: boolean): Lines {
  const { root } = program.config;
  const compiler = new FormatCompiler(program, colors);
  const draw = (side: "left" | "right" | "continuation", source: string): Lines => {
    const lines = compiler.compile(source, resolver);
    if (lines.length === 0) return [program.set(side, "")];
    const pointing = side === "right" ? side : "left";
    const spacing = program.branch(
      [program.test(ownVariable("pointing"), "=", "left"), [program.call("end_chain", "spaced")]],
      [true, [program.call("end_chain")]],
    );
    return [
      program.set("side", side),
      program.call("begin"),
      ...(inBlocks ? [program.call("begin_blocks", pointing), ...lines, ...spacing] : lines),
      program.call("end"),
      program.set(side, ownVariable("drawn")),
    ];
  };
  const formats = mainFormatsOf(program.config);
  const left = draw("left", formats.left);
  const right = draw("right", formats.right);
  const { hasRightPrompt, hasContinuationPrompt } = SHELL_TRAITS[program.shell];
  const attachesRight = !hasRightPrompt && right.length > 1;
  return [
    ...(hasContinuationPrompt ? draw("continuation", root.continuation_prompt) : []),
    ...left,
    program.call("end_for_dumb_terminal"),
    ...(attachesRight
      ? [program.set("left_cells", ownVariable("cells")), ...right, program.call("attach_right")]
      : right),
  ];
}

export function exportScript(loaded: Config, shell: ScriptShell): Script {
  const config = withoutConditions(loaded);
  const { root } = config;
  const program = new Program(shell, config);
  const colors = new Colors(program, styleReaderFor(config, {}));
  const resolver = new RootResolver(program, [root.format, root.right_format]);
  const settings = blockSettings(program, colors);
  const inBlocks = settings.length > 0;
  const define = (name: string, lines: Lines): void =>
    void program.definitions.set(`_ep_${name}`, program.define(name, lines));

  define("finish_line", []);
  define("lay", [program.call(inBlocks ? "lay_in_blocks" : "draw", program.args)]);
  const drawing = compose(program, colors, resolver, inBlocks);
  define("collect", [...colors.choice(root.color_depth), ...program.preparationsFor(drawing)]);
  define("compose", drawing);
  const start = [...settings, program.set("adds_newline", root.add_newline ? 1 : ""), program.call("install")].join(
    "\n",
  );

  const unmet = leftOutOptions(ROOT_OPTIONS, root, ROOT_COVERAGE);
  const conditional = config.source.layers.some((layer) => layer.applies) ? ["[[when]]"] : [];
  const heading = `# Written by "prompt export ${shell}", version ${VERSION}. Source it from your ${shell} start-up file.`;
  const body = [...link(program, start, program.definitions), start].join("\n\n");
  return {
    text: `${heading}\n\n${WRAPPERS[shell](`${body}\n`)}`,
    problems: config.problems,
    missing: [...resolver.missing],
    leftOut: [...(root.fit_to_width ? ["fit_to_width"] : []), ...conditional, ...unmet, ...program.leftOut],
  };
}
