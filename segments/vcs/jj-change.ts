import type { Config } from "../../config/config.ts";
import { format, integer, integerOf, optional, style } from "../../config/options.ts";
import { usesStyle } from "../../src/format/parse.ts";
import { nested, type Value } from "../../src/format/value.ts";
import { valueAt } from "../../src/system/documents/documents.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { explainSymbol, placeUnknown } from "./symbols.ts";

const MEANINGS = {
  conflicted: "the change had conflicts when jj last looked",
  divergent: "several commits have this change id",
  unknown: "the change is still being read, or could not be read",
};

const PLAIN = "$change ";
const WITH_SYMBOLS = "([$change]($style) )([\\[$conflicted$divergent$unknown\\]]($status_style) )";
/** Starship's format has no place for these, so to set one without a format asks for `WITH_SYMBOLS`. */
const KEYS_OF_SYMBOLS = ["style", "status_style", "conflicted", "divergent", "unknown"];
const MARK = "([\\[$conflicted$divergent\\]]($status_style) )";
const ID = "[$prefix]($prefix_style)[$suffix]($suffix_style)([/$offset]($change_offset_style))";

interface Look {
  format: string;
  hasOneStyle: boolean;
  /** What follows the format once the change has been read. */
  mark?: string;
}

function chooseLook({ source }: Config, chosen: string): Look {
  const isSet = (key: string): boolean => valueAt(source.values, "jj_change", key) !== undefined;
  if (!isSet("format") && KEYS_OF_SYMBOLS.some(isSet)) return { format: WITH_SYMBOLS, hasOneStyle: true };
  // Starship has no `style` here, and takes `$style` for empty.
  const hasOneStyle = usesStyle(chosen, "style") && (isSet("style") || !source.fromStarship);
  // Only a file of Starship's goes without the mark, which Starship leaves to `jj_status`.
  const isMarked = !isSet("format") && chosen === PLAIN && (isSet("id_length") || !source.fromStarship);
  return { format: chosen, hasOneStyle, mark: isMarked ? MARK : undefined };
}

export const jjChange = defineSegment({
  name: "jj_change",
  system: "jj",
  about: "The Jujutsu working-copy change, and whether it has conflicts",
  options: {
    format: format(
      PLAIN,
      "Its format. The default adds `$conflicted` and `$divergent`, except in a file of Starship's",
    ),
    prefix_style: style("green bold", "The style of the shortest start of an id that is unambiguous"),
    suffix_style: style("dimmed", "The style of the rest of an id"),
    change_offset_style: style("bold", "The style of `$change_offset`"),
    change_hash_length: integer(7, "characters", "Show at least this much of the change id"),
    commit_hash_length: integer(7, "characters", "Show at least this much of the commit id"),
    style: style(
      "bold purple",
      "One style for a whole id: in a format that names it, the ids have no styles of their own",
    ),
    status_style: style("bold red", "The style of the symbols"),
    id_length: optional(
      integerOf("characters"),
      "One length for both ids; unset, it is 8 in a format that names `$style`",
    ),
    conflicted: format("=", `Shown when ${MEANINGS.conflicted}`),
    divergent: format("??", `Shown when ${MEANINGS.divergent}`),
    unknown: format("⌀", `Shown when ${MEANINGS.unknown}`),
    timeout: TIMEOUT,
  },
  variables: {
    change: "The change id",
    change_prefix: "The shortest start of the id that names the change",
    change_suffix: "What `change` has after that",
    change_offset: "Which of a divergent change's commits this is",
    prefix: "The same as `change_prefix`",
    rest: "The same as `change_suffix`",
    commit: "The commit id",
    commit_prefix: "The shortest start of the id that names the commit",
    commit_suffix: "What `commit` has after that",
    description: "The first line of the description",
    conflicted: `Its symbol, when ${MEANINGS.conflicted}`,
    divergent: `Its symbol, when ${MEANINGS.divergent}`,
    unknown: `Its symbol, when ${MEANINGS.unknown}`,
  },
  legend: MEANINGS,
  spelledOut: (options, config) => {
    const { format, mark = "" } = chooseLook(config, options.format);
    return { format: format + mark };
  },
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["jj"]);
    if (!checkout) return undefined;
    const { readChange } = require<typeof import("../../src/vcs/jj/change.ts")>("../../src/vcs/jj/change.ts");
    const { format, hasOneStyle, mark = "" } = chooseLook(context.config, options.format);
    const carriers = ["change", "change_prefix", ...Object.keys(MEANINGS)];
    context.provisional(placeUnknown(format, carriers, { format, unknown: nested(options.unknown) }));
    const change = await readChange(context, checkout);
    const symbol = (key: "conflicted" | "divergent"): Value => {
      if (!change[key]) return undefined;
      explainSymbol(context, options[key], MEANINGS[key]);
      return nested(options[key]);
    };
    const length = options.id_length ?? (hasOneStyle ? 8 : undefined);
    const changeSuffix = change.id.slice(change.prefix.length, Math.max(0, length ?? options.change_hash_length));
    const commitSuffix = change.commit.slice(
      change.commitPrefix.length,
      Math.max(0, length ?? options.commit_hash_length),
    );
    const id = (prefix: string, suffix: string, offset?: string): Value =>
      hasOneStyle ? prefix + suffix : nested(ID, { prefix, suffix, offset });
    return {
      format: format + mark,
      style: hasOneStyle ? options.style : "",
      change: id(change.prefix, changeSuffix, change.offset),
      change_prefix: change.prefix,
      change_suffix: changeSuffix,
      change_offset: change.offset,
      prefix: change.prefix,
      rest: changeSuffix,
      commit: id(change.commitPrefix, commitSuffix),
      commit_prefix: change.commitPrefix,
      commit_suffix: commitSuffix,
      description: change.description,
      conflicted: symbol("conflicted"),
      divergent: symbol("divergent"),
    };
  },
});
