import { format, style } from "../../config/options.ts";
import { markup, nested, type Value, type Variables } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { explainSymbol, placeUnknown } from "./symbols.ts";

const MEANINGS = {
  conflicted: "the change, or a mutable ancestor, has conflicts",
  description_empty: "the change has no description",
  description_present: "the change has a description",
  hidden: "the change is hidden",
  immutable: "the change is immutable",
  added: "files were added",
  copied: "files were copied",
  deleted: "files were deleted",
  modified: "files were modified",
  renamed: "files were renamed",
  unknown: "the status is still being read, or could not be read",
};
const ALL = "$conflicted$description$hidden$immutable$added$copied$deleted$modified$renamed$unknown";
const PARTS = ALL.split("$").slice(1);

export const jjStatus = defineSegment({
  name: "jj_status",
  role: "repository_state",
  system: "jj",
  mayBeBlank: true,
  about: "What the Jujutsu working-copy change holds",
  options: {
    format: format("([\\[$all\\]]($style) )", "Its format"),
    style: style("bold red", "Its style"),
    conflicted: format("!", `Shown when ${MEANINGS.conflicted}`),
    description_empty: format("◌", `Shown when ${MEANINGS.description_empty}`),
    description_present: format("", `Shown when ${MEANINGS.description_present}`),
    hidden: format("", `Shown when ${MEANINGS.hidden}`),
    immutable: format("◆", `Shown when ${MEANINGS.immutable}`),
    added: format("+", `Shown when ${MEANINGS.added}; \`$count\` is how many`),
    copied: format("=", `Shown when ${MEANINGS.copied}; \`$count\` is how many`),
    deleted: format("✘", `Shown when ${MEANINGS.deleted}; \`$count\` is how many`),
    modified: format("~", `Shown when ${MEANINGS.modified}; \`$count\` is how many`),
    renamed: format("»", `Shown when ${MEANINGS.renamed}; \`$count\` is how many`),
    unknown: format("⌀", `Shown when ${MEANINGS.unknown}`),
    timeout: TIMEOUT,
  },
  variables: {
    all: `\`${ALL}\``,
    ...Object.fromEntries(PARTS.map((name) => [name, "Its option, when it applies"])),
    description: "`description_empty` or `description_present`",
  },
  legend: MEANINGS,
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["jj"]);
    if (!checkout) return undefined;
    const withUnknown = (variables: Variables): Variables =>
      placeUnknown(options.format, ["all", ...PARTS], { ...variables, unknown: nested(options.unknown) });
    context.provisional(withUnknown({ all: markup(ALL) }));
    const { readEdits } = require<typeof import("../../src/vcs/jj/edits.ts")>("../../src/vcs/jj/edits.ts");
    const edits = await readEdits(context, checkout);
    const symbol = (key: keyof typeof MEANINGS, numbers: Variables = {}): Value => {
      explainSymbol(context, options[key], MEANINGS[key], numbers);
      return nested(options[key], numbers);
    };
    const state = (key: "conflicted" | "hidden" | "immutable"): Value => (edits[key] ? symbol(key) : undefined);
    const counted = (key: keyof typeof MEANINGS, word: string = key): Value => {
      const count = edits.files.filter((status) => status === word).length;
      return count > 0 ? symbol(key, { count }) : undefined;
    };
    if (!edits.files[0]) context.hideWhenOverdue();
    const variables = {
      all: markup(ALL),
      conflicted: state("conflicted"),
      description: symbol(edits.described ? "description_present" : "description_empty"),
      hidden: state("hidden"),
      immutable: state("immutable"),
      added: counted("added"),
      copied: counted("copied"),
      deleted: counted("deleted", "removed"),
      modified: counted("modified"),
      renamed: counted("renamed"),
    };
    return edits.isCurrent ? variables : withUnknown(variables);
  },
});
