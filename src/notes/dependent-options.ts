// Options that mean nothing unless another is set a certain way.
import { valueAt } from "../system/documents/documents.ts";
import type { Table } from "../system/documents/tables.ts";
import { type Advice, type Setting, setCommand } from "./review.ts";

/** Options, by `table.key`, that count only while another key of their table has a certain value. */
const SWITCHES: readonly (readonly [options: RegExp, key: string, needed: boolean])[] = [
  [/^status\.pipestatus_/, "pipestatus", true],
  [/^status\.(not_executable|not_found|sigint|signal)_symbol$/, "map_symbol", true],
  [/^git_branch\.host_links$/, "link", true],
  [/^git_commit\.tag_(symbol|max_candidates)$/, "tag_disabled", false],
  [/^python\.pyenv_prefix$/, "pyenv_version_name", true],
  [/^shlvl\.repeat_offset$/, "repeat", true],
  [/^shell_integration\.\w*title_format$/, "title", true],
  [/^(magic_enter|powerline|frame)\.(?!disabled$)/, "disabled", false],
  [/^remote_sync\.(?!enabled$)/, "enabled", true],
  [/^git\.watch_limit$/, "watch", true],
  [/^(paint_budget|resident_idle_timeout)$/, "resident", true],
  [/^input_room$/, "fit_to_width", true],
];

const isSet = (value: unknown): boolean => value !== undefined;

/** Options that count only when their table passes a test, with the message for when it does not. */
const RULES: readonly (readonly [options: RegExp, counts: (table: Table) => boolean, message: string])[] = [
  [/^time\.use_12hr$/, (time) => !isSet(time.time_format), "`time_format` overrides it; write %I there for the hour"],
  [
    /^directory\.(repo_root_format|before_repo_root_style)$/,
    (directory) => isSet(directory.repo_root_style),
    "it applies only while `repo_root_style` is set; set that too",
  ],
  [/^custom\.read_(field|as)$/, (custom) => isSet(custom.read_file), "there is no `read_file` to read; set that too"],
  [/^custom\.command$/, (custom) => !isSet(custom.read_file), "`read_file` takes its place; remove one of the two"],
  [/^custom\.detect_/, (custom) => custom.when !== true, "`when = true` shows the segment everywhere; remove that"],
  [
    /^palettes$/,
    (root) => isSet(root.palette) || isSet(root.light_palette),
    'no palette is chosen; write palette = "NAME" before the first table',
  ],
];

/** Advice on a setting that another key makes idle. `tables` holds its table, as read under each `[[when]]`. */
export function unmetNeed({ path, key }: Setting, tables: readonly Table[]): Advice | undefined {
  const name = path.length > 1 ? `${path[0]}.${key}` : key;
  for (const [options, decider, needed] of SWITCHES) {
    if (!options.test(name) || tables.some((table) => valueAt(table, decider) === needed)) continue;
    const command = setCommand([...path.slice(0, -1), decider], String(needed));
    return { message: `it applies only with \`${decider} = ${needed}\``, command };
  }
  const broken = RULES.find(([options, counts]) => options.test(name) && !tables.some(counts));
  return broken && { message: broken[2] };
}
