import type { Config } from "../../config/config.ts";
import { isTable } from "../../config/options.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { segmentIn } from "../../segments/index.ts";
import { placedSegments } from "../engine/placement.ts";
import { type ShellSettings, toSwitch } from "./protocol.ts";

/** How long a shell waits for a reply, on top of the budget, before it kills the process. */
const REPLY_GRACE_MS = 500;
const HISTORY_PLUGIN_VALUE = ["per_directory_history", "variable", "_per_directory_history_is_global"];
const settingsByConfig = new WeakMap<Config, ShellSettings>();

/** The reply's `wants`: `NAME KIND SOURCE` for each segment whose value only the shell can give. */
function shellValuesWanted(config: Config): string {
  return config
    .members("zsh")
    .flatMap((name) => {
      const segment = segmentIn(config, name);
      const options = segment && config.options(name, segment);
      const kind = options?.disabled ? undefined : ["function", "variable", "prompt"].find((key) => options?.[key]);
      return kind ? [name, kind, options?.[kind]] : [];
    })
    .concat(placedSegments(config).has("per_directory_history") ? HISTORY_PLUGIN_VALUE : [])
    .join("\x1e");
}

/** The commands that some segment waits to see typed. */
function commandsWatched(config: Config): string {
  const watched = (table: unknown): unknown[] =>
    isTable(table) ? [table.show_on_command ?? [], ...Object.values(table).flatMap(watched)].flat() : [];
  return watched(config.source.values).join(" ");
}

/** The part of a reply that depends on the config alone. */
export function shellSettings(config: Config): ShellSettings {
  let settings = settingsByConfig.get(config);
  if (!settings) {
    const { root, source } = config;
    settings = {
      resident: toSwitch(root.resident),
      gap: root.add_newline ? "\n" : "",
      transient_same_folder: toSwitch(root.transient_same_folder),
      reply_timeout: String((REPLY_GRACE_MS + Math.max(root.latency_budget, root.paint_budget)) / 1000),
      wants: shellValuesWanted(config),
      watch: commandsWatched(config),
      problem:
        summarizeProblems(
          source.path
            ? require<typeof import("../engine/check-config.ts")>("../engine/check-config.ts").checkConfig(config)
            : config.problems,
        ) ?? "",
    };
    settingsByConfig.set(config, settings);
  }
  return settings;
}
