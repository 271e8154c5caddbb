import type { Context } from "../../src/engine/context.ts";
import { graphemes } from "../../src/format/text.ts";
import { realPath } from "../../src/system/files.ts";
import { ancestors, basename, isWithin } from "../../src/system/paths.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import type { DirectoryOptions } from "./directory.ts";
import { rulesOf, substitute } from "./substitutions.ts";

export function describePath(context: Context, options: DirectoryOptions): { parts: string[]; root: number } {
  const { home, physicalDirectory } = context;
  const path = (options.use_logical_path ? undefined : physicalDirectory) ?? context.request.directory;
  const wanted = options.truncate_to_repo || options.repo_root_style !== undefined;
  const checkout = wanted ? nearestCheckout(context, ["git"])?.root : undefined;
  const top =
    checkout && (path === physicalDirectory ? checkout : ancestors(path).find((at) => realPath(at) === checkout));
  const whole = home && home !== "/" && isWithin(path, home) ? options.home_symbol + path.slice(home.length) : path;
  const fromTop = top && top !== "/" ? basename(top) + path.slice(top.length) : undefined;
  const rules = rulesOf(options.substitutions);
  const start = options.truncate_to_repo && fromTop && top !== home ? fromTop : undefined;
  const all = substitute(start ?? whole, rules).split("/");
  const isLong = options.truncation_length > 0 && all.length - (all[0] === "" ? 1 : 0) > options.truncation_length;
  const names = isLong ? all.slice(-options.truncation_length) : all;
  const size = options.fish_style_pwd_dir_length;
  const cut = (name: string): string =>
    `${graphemes(name)
      .slice(0, size + (name[0] === "." ? 1 : 0))
      .join("")}/`;
  const fish = size > 0 && rules.length === 0;
  const prefix = fish ? whole.split("/").slice(0, -names.length).map(cut).join("") : options.truncation_symbol;
  const parts = [isLong || start ? prefix : "", ...names.flatMap((name, index) => (index ? ["/", name] : [name]))];
  const root = fromTop ? parts.length + 1 - 2 * fromTop.split("/").length : -1;
  return { parts, root: root > 0 ? root : -1 };
}
