// The template language of hg-prompt: `{keyword|filter}`, or `{text{keyword|filter}text}`.
import { KIB, LimitError } from "../../system/limits.ts";

const TEMPLATE_LIMIT = 16 * KIB;

/** The filters of each keyword. One that ends in `()` takes text; `*` stands for any text at all. */
const FILTERS = {
  bookmark: [],
  branch: ["quiet"],
  closed: [],
  count: ["*"],
  incoming: ["count"],
  node: ["short", "merge"],
  outgoing: ["count"],
  patch: ["count", "applied", "unapplied", "quiet"],
  patches: [
    ...["reverse", "hide_applied", "hide_unapplied", "join()"],
    ...["pre_applied()", "post_applied()", "pre_unapplied()", "post_unapplied()"],
  ],
  queue: [],
  rev: ["merge"],
  root: ["basename"],
  status: ["modified", "unknown"],
  tags: ["quiet", "*"],
  task: [],
  tip: ["node", "short"],
  update: [],
} as const satisfies Record<string, readonly string[]>;

export type Keyword = keyof typeof FILTERS;
/** The text given to each filter; free text is under `*`. */
export type Filters = Readonly<Record<string, string | undefined>>;

export interface Tag {
  keyword: Keyword;
  filters: Filters;
  before: string;
  after: string;
}

/** Parses a keyword's filters. Returns undefined if one of them is not among the keyword's own. */
function parseFilters(known: readonly string[], source: string): Filters | undefined {
  const filters: Record<string, string> = {};
  for (let rest = source; rest !== ""; ) {
    // The text in brackets may itself hold `|` and `)`.
    const [whole = "", name = "", argument] = /^\|(\w+)(?:\((.*?)\))?(?=$|\|)/s.exec(rest) ?? [];
    if (whole && known.includes(argument === undefined ? name : `${name}()`)) {
      filters[name] = argument ?? "";
      rest = rest.slice(whole.length);
    } else return known.includes("*") ? { ...filters, "*": rest.slice(1) } : undefined;
  }
  return filters;
}

/** Parses a template. As in hg-prompt, whatever is not a keyword with its own filters is text. */
export function parseTemplate(template: string, angleBrackets: boolean): (string | Tag)[] {
  if (template.length > TEMPLATE_LIMIT) throw new LimitError("the template", TEMPLATE_LIMIT);
  const [open, close] = angleBrackets ? ["<", ">"] : ["\\{", "\\}"];
  const bare = `${open}(${Object.keys(FILTERS).join("|")})((?:\\|[^${close}]*)?)${close}`;
  const text = `([^${open}${close}]*)`;
  const parts: (string | Tag)[] = [];
  let end = 0;
  for (const match of template.matchAll(new RegExp(`${open}${text}${bare}${text}${close}|${bare}`, "g"))) {
    const keyword = (match[2] ?? match[5]) as Keyword;
    const filters = parseFilters(FILTERS[keyword], match[3] ?? match[6] ?? "");
    if (!filters) continue;
    parts.push(template.slice(end, match.index), { keyword, filters, before: match[1] ?? "", after: match[4] ?? "" });
    end = match.index + match[0].length;
  }
  return [...parts, template.slice(end)].filter((part) => part !== "");
}
