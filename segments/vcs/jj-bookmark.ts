import { format, list } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const jjBookmark = defineSegment({
  name: "jj_bookmark",
  role: "branch",
  system: "jj",
  about: "The Jujutsu bookmark on the working-copy change, or else on its nearest ancestor that has one",
  options: {
    format: format("on [$symbol$bookmark(@$remote)$diverged( \\(+$overflow_count others\\))]($style) ", "Its format"),
    ...NAME_OPTIONS,
    truncation_length: { ...NAME_OPTIONS.truncation_length, fallback: 65_535 },
    diverged_symbol: format("*", "After a bookmark that differs from its remote, or is conflicted"),
    ignore_names: list([], "Bookmarks never to show"),
    ignore_remotes: list([], "Remotes whose bookmarks are never shown"),
  },
  variables: {
    bookmark: "The first bookmark",
    remote: "Its remote, for one that is not local",
    diverged: "`diverged_symbol`, when it applies",
    overflow_count: "How many more bookmarks there are",
  },
  legend: { diverged_symbol: "the bookmark differs from its remote, or is conflicted" },
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["jj"]);
    if (!checkout) return undefined;
    const { readChange } = require<typeof import("../../src/vcs/jj/change.ts")>("../../src/vcs/jj/change.ts");
    const change = await orUnknown(context, { bookmark: UNKNOWN_NAME }, () => readChange(context, checkout));
    const [first, ...others] = [...change.bookmarks, ...change.earlierBookmarks].filter(
      ({ name, remote }) =>
        !options.ignore_names.includes(name) && !(remote && options.ignore_remotes.includes(remote)),
    );
    if (!first) return undefined;
    if (first.diverged) context.explain(`${first.name} differs from its remote, or is conflicted`);
    return {
      bookmark: shorten(first.name, options),
      remote: shorten(first.remote ?? "", options),
      diverged: first.diverged ? markup(options.diverged_symbol) : undefined,
      overflow_count: others.length || undefined,
    };
  },
});
