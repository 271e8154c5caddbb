import { format, integer, style } from "../../config/options.ts";
import { nested, type Value } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { explainSymbol, placeUnknown } from "./symbols.ts";

const MEANINGS = {
  conflicted: "the change had conflicts when jj last looked",
  divergent: "several commits have this change id",
  unknown: "the change is late, or could not be read",
};

export const jjChange = defineSegment({
  name: "jj_change",
  about: "The Jujutsu working-copy change, and whether it has conflicts",
  options: {
    format: format("([$change]($style) )([\\[$conflicted$divergent$unknown\\]]($status_style) )", "Its format"),
    style: style("bold purple", "The style of the id"),
    status_style: style("bold red", "The style of the symbols"),
    id_length: integer(8, "Show at least this much of an id"),
    conflicted: format("=", `Shown when ${MEANINGS.conflicted}`),
    divergent: format("??", `Shown when ${MEANINGS.divergent}`),
    unknown: format("⌀", `Shown when ${MEANINGS.unknown}`),
    timeout: TIMEOUT,
  },
  variables: {
    change: "The change id",
    prefix: "The shortest start of the id that names the change",
    rest: "What `change` has after `prefix`",
    commit: "The commit id",
    description: "The first line of the description",
    conflicted: `Its symbol, when ${MEANINGS.conflicted}`,
    divergent: `Its symbol, when ${MEANINGS.divergent}`,
    unknown: `Its symbol, when ${MEANINGS.unknown}`,
  },
  legend: MEANINGS,
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["jj"]);
    if (!checkout) return undefined;
    const { readChange } = require<typeof import("../../src/vcs/jj/change.ts")>("../../src/vcs/jj/change.ts");
    context.provisional(placeUnknown(options.format, Object.keys(MEANINGS), { unknown: nested(options.unknown) }));
    const change = await readChange(context, checkout);
    const symbol = (key: "conflicted" | "divergent"): Value => {
      if (!change[key]) return undefined;
      explainSymbol(context, options[key], MEANINGS[key]);
      return nested(options[key]);
    };
    const id = change.id.slice(0, Math.max(options.id_length, change.prefix.length));
    return {
      change: id,
      prefix: change.prefix,
      rest: id.slice(change.prefix.length),
      commit: change.commit.slice(0, Math.max(options.id_length, 1)),
      description: change.description,
      conflicted: symbol("conflicted"),
      divergent: symbol("divergent"),
    };
  },
});
