// The `vcs` element. A formatter is a zsh function, which people edit, so its form is learnt from what it writes:
// each mark is what a repository with just that one thing adds to the text for a clean one.
import type { Table } from "../../system/documents/tables.ts";
import type { Appearance } from "./appearance.ts";
import { type Cell, formatOf, type Paint, plainText, styleOf, UNPAINTED } from "./cells.ts";
import { markup, type Placed } from "./draft.ts";
import { gitCells, paintIn, type Status } from "./git-text.ts";

// Stand-ins that no formatter writes by itself.
const [BRANCH, UPSTREAM, TAG, OPERATION] = ["\ufdd0", "\ufdd1", "\ufdd2", "\ufdd3"] as const;
const distinct = (length: number): string =>
  String.fromCodePoint(...Array.from({ length }, (_, index) => 0x3400 + index));
const COMMIT = distinct(40);
const LONGEST_BRANCH = 120;
const CLEAN: Status = { LOCAL_BRANCH: BRANCH, COMMIT };
const TRACKING: Status = { REMOTE_BRANCH: BRANCH, REMOTE_NAME: "origin" };

/** Each git mark: our variable, a status that shows it, and the style that the presets give it. */
const MARKS: readonly (readonly [name: string, status: Status, style: string])[] = [
  ["wip", { COMMIT_SUMMARY: "wip" }, "modified_style"],
  ["ahead_behind", { ...TRACKING, COMMITS_BEHIND: 7301, COMMITS_AHEAD: 7302 }, "style"],
  ["push", { PUSH_COMMITS_BEHIND: 7303, PUSH_COMMITS_AHEAD: 7304 }, "style"],
  ["stashed", { STASHES: 7305 }, "style"],
  ["operation", { ACTION: OPERATION }, "conflicted_style"],
  ["conflicted", { NUM_CONFLICTED: 7306 }, "conflicted_style"],
  ["all_staged", { NUM_STAGED: 7307 }, "modified_style"],
  ["all_unstaged", { NUM_UNSTAGED: 7308 }, "modified_style"],
  ["untracked", { NUM_UNTRACKED: 7309 }, "untracked_style"],
];
const HOSTS: Readonly<Record<string, string>> = {
  "github.com": "GITHUB",
  "gitlab.com": "GITLAB",
  "bitbucket.org": "BITBUCKET",
  "dev.azure.com": "AZURE",
};

type Write = (status: Status) => Cell[];

/** The git element's appearance without its text, which this file learns from the formatter. */
function appearanceWith(placed: Placed, icon: string): Appearance {
  return placed.appearance("CLEAN", { colors: "2 dark", icon, content: [], usual: /^/ });
}

function isSame(a: Cell | undefined, b: Cell | undefined): boolean {
  return !!a && !!b && a.piece === b.piece && (a.piece === " " || styleOf(a.paint, "") === styleOf(b.paint, ""));
}

/** What `changed` has in place of a part of `base`, and where. Colours are not compared, since a change may recolour the rest. */
function difference(base: readonly Cell[], changed: readonly Cell[]): { at: number; cells: Cell[] } {
  const shorter = Math.min(base.length, changed.length);
  let [at, kept] = [0, 0];
  while (at < shorter && Bun.deepEquals(base[at]?.piece, changed[at]?.piece)) at++;
  while (at + kept < shorter && Bun.deepEquals(base.at(-1 - kept)?.piece, changed.at(-1 - kept)?.piece)) kept++;
  return { at, cells: changed.slice(at, changed.length - kept) };
}

/** Puts a variable in the place of each stand-in. */
function withVariables(cells: readonly Cell[], variables: Readonly<Record<string, string>>): Cell[] {
  return Object.entries(variables).reduce<Cell[]>(
    (rest, [standIn, name]) => {
      const at = rest.findIndex((_, index) =>
        [...standIn].every((character, offset) => rest[index + offset]?.piece === character),
      );
      return at < 0
        ? rest
        : rest.toSpliced(at, standIn.length, { piece: { markup: name }, paint: (rest[at] as Cell).paint });
    },
    [...cells],
  );
}

function bracket(sign: string): Cell {
  return { piece: { markup: sign }, paint: UNPAINTED };
}

/** Puts cells in a group, which shows only when a variable in it does. */
function optional(cells: readonly Cell[]): Cell[] {
  return cells.length > 0 ? [bracket("("), ...cells, bracket(")")] : [];
}

function truncation(write: Write): Table {
  const isWhole = (length: number): boolean =>
    plainText(write({ LOCAL_BRANCH: distinct(length), COMMIT: "" })).includes(distinct(length));
  if (isWhole(LONGEST_BRANCH)) return { truncation_length: 1000 };
  let [whole, cut] = [1, LONGEST_BRANCH];
  while (cut - whole > 1) {
    const middle = (whole + cut) >> 1;
    [whole, cut] = isWhole(middle) ? [middle, cut] : [whole, middle];
  }
  const text = plainText(write({ LOCAL_BRANCH: distinct(LONGEST_BRANCH), COMMIT: "" }));
  const [, start = "", symbol = "…", end = ""] =
    /([\u3400-\u34ff]+)([^\u3400-\u34ff]*)([\u3400-\u34ff]*)/.exec(text) ?? [];
  return {
    truncation_length: end ? whole : start.length || whole,
    keep_ends: (end && start.length) || 0,
    truncation_symbol: symbol,
  };
}

/** Translates the branch's part of the git element. `head` is the text up to the first mark. */
function carryBranch(placed: Placed, appearance: Appearance, write: Write, head: Cell[]): void {
  const clean = write({});
  const tail = clean.length - head.length;
  const upstream = difference(write(TRACKING), write({ ...TRACKING, REMOTE_BRANCH: UPSTREAM }));
  const upstreamCells = withVariables(upstream.cells, { [UPSTREAM]: "$remote_branch" });
  const [onHash = [], onTag = []] = ["", TAG].map((tag) => {
    const cells = write({ LOCAL_BRANCH: "", TAG: tag });
    return cells.slice(0, cells.length - tail);
  });
  const hashLength = plainText(onHash).match(/[\u3400-\u34ff]/g)?.length || 8;
  const nameAt = Math.max(
    0,
    head.findIndex(({ piece }) => piece === BRANCH),
  );
  const afterName = head.slice(nameAt + 1);
  // What stands before the name only on a branch is the branch's icon.
  const shared = Math.min(nameAt, difference(head, onHash).at);
  const ownPart = (cells: Cell[]): Cell[] =>
    withVariables(
      cells.slice(
        shared,
        plainText(cells).endsWith(plainText(afterName)) ? cells.length - afterName.length : undefined,
      ),
      { [TAG]: "$tag", [COMMIT.slice(0, hashLength)]: "$hash" },
    );
  const [byHash, byTag] = [ownPart(onHash), ownPart(onTag)];
  const tag = difference(byHash, byTag);
  const hasBoth = plainText(byTag).includes("$hash");
  const detached = hasBoth
    ? byHash.toSpliced(tag.at, 0, ...optional(tag.cells))
    : optional([...byTag, bracket("$|"), ...byHash]);
  const paint = head[nameAt]?.paint ?? appearance.paint;
  const mark = [...upstreamCells, ...ownPart(onHash)].find((cell) => styleOf(cell.paint, "") !== styleOf(paint, ""));
  const markStyle = mark && styleOf(mark.paint, paint.bg);
  const nameStyle = (style: string): string => (style === markStyle ? "$mark_style" : style);
  const icon = head.slice(shared, nameAt);
  const content = [
    ...withVariables(head.slice(0, shared), { [COMMIT.slice(0, hashLength)]: "" }),
    ...markup(icon.length > 0 ? "$attached_symbol$branch" : "$branch").map((piece) => ({ piece, paint })),
    ...optional(upstreamCells),
    ...afterName,
  ];
  const drawn = { ...appearance, content, suffix: [], isIconLast: false };
  const iconOf = (name: string): string =>
    placed.symbolOf({ ...drawn, icon: appearanceWith(placed, name).icon }, drawn);
  placed.draw(drawn, nameStyle);
  placed.set({
    host_symbols: Object.fromEntries(
      Object.entries(HOSTS)
        .map(([host, name]) => [host, iconOf(`VCS_GIT_${name}`)])
        .filter(([, symbol]) => symbol !== iconOf("VCS_GIT")),
    ),
    attached_symbol: formatOf(
      icon.filter(({ piece }) => !COMMIT.includes(String(piece))),
      paint,
    ),
    mark_style: markStyle,
    detached: formatOf(detached, paint, nameStyle),
    hash_length: hashLength,
    ...truncation(write),
  });
}

interface Mark {
  name: string;
  cells: Cell[];
  at: number;
  status: Status;
  style: string;
}

/** The git marks, in the order in which the formatter writes them. */
function marksOf(write: Write): Mark[] {
  const clean = write({});
  const marks = MARKS.map(([name, status, style]) => ({ name, status, style, ...difference(clean, write(status)) }));
  const all = plainText(write(Object.assign({}, ...marks.map(({ status }) => status))));
  const withoutOperation = plainText(write({ ...Object.assign({}, ...marks.map(({ status }) => status)), ACTION: "" }));
  // Powerlevel10k's own formatter writes nothing after an operation.
  const text = all.length > withoutOperation.length ? all : withoutOperation + OPERATION;
  const place = ({ cells, name }: Mark): number =>
    text.lastIndexOf(name === "operation" ? OPERATION : plainText(cells).trim());
  return marks.filter(({ cells }) => cells.length > 0).sort((a, b) => place(a) - place(b));
}

/** One mark for any change, as Pure's `*`, in place of three that are the same. */
function withOneDirtyMark(marks: readonly Mark[]): Mark[] {
  const changes = marks.filter(({ name }) => /^(all_|untracked|conflicted)/.test(name));
  const [first] = changes;
  if (!first || changes.length < 2 || changes.some(({ cells }) => plainText(cells) !== plainText(first.cells)))
    return [...marks];
  const name = changes.some((mark) => mark.name === "untracked") ? "dirty" : "all_changes";
  return marks.flatMap((mark) =>
    mark === first ? { ...mark, name, style: "modified_style" } : changes.includes(mark) ? [] : mark,
  );
}

function carryMarks(placed: Placed, write: Write, marks: readonly Mark[], ending: Cell[], ground: string): void {
  const clean = write({});
  const isSpaced = ending.length === 0 && marks.every(({ cells }) => cells[0]?.piece === " ");
  const styles: Record<string, string> = {};
  const options: Record<string, string> = {};
  const parts = marks.map(({ name, cells, style: styleName }) => {
    const paint: Paint = cells.find(({ piece }) => piece !== " ")?.paint ?? UNPAINTED;
    const own = styleOf(paint, ground);
    styles[styleName] ??= own;
    const spelled = (found: Cell[], counts: Readonly<Record<string, string>>): string =>
      formatOf(
        withVariables(found.slice(found[0]?.piece === " " && (isSpaced || name === "push") ? 1 : 0), counts),
        paint,
      );
    const alone = (status: Status): string => spelled(difference(clean, write(status)).cells, { 7300: "$count" });
    let variables = `$${name}`;
    if (name === "ahead_behind") {
      options.ahead = alone({ ...TRACKING, COMMITS_AHEAD: 7300 });
      options.behind = alone({ ...TRACKING, COMMITS_BEHIND: 7300 });
      options.diverged = spelled(cells, { 7301: "$behind_count", 7302: "$ahead_count" });
      options.up_to_date = alone(TRACKING);
    } else if (name === "push") {
      options.push_ahead = alone({ PUSH_COMMITS_AHEAD: 7300 });
      options.push_behind = alone({ PUSH_COMMITS_BEHIND: 7300 });
      variables = `${isSpaced ? "" : " "}$push_behind$push_ahead`;
    } else if (name === "operation") variables = spelled(cells, { [OPERATION]: "$operation" });
    else if (name === "dirty") {
      options.all_changes = options.untracked = spelled(cells, {});
      variables = "($all_changes$|$untracked)";
    } else options[name] = spelled(cells, { [/730\d/.exec(plainText(cells))?.[0] ?? OPERATION]: "$count" });
    return `([${variables}](${styles[styleName] === own ? `$${styleName}` : own})${isSpaced ? " " : ""})`;
  });
  const unknown = isSpaced ? "([$unknown]($modified_style) )" : "([ $unknown]($modified_style))";
  const format = parts.join("") + unknown + formatOf(ending, { fg: "", bg: ground });
  placed.draft.add({ git_status: { format, ...styles, ...options } });
  placed.draft[isSpaced ? "attached" : "joined"].add("git_status");
  if (!isSpaced) placed.draft.spaced.add("git_status");
}

/** The colours that each state lays over those of a clean repository. */
function styleByState(placed: Placed): Table {
  const { settings } = placed;
  const branchColor = (state: string): string | undefined =>
    gitCells(settings, CLEAN, state)?.find(({ piece }) => piece === BRANCH)?.paint.fg;
  const styleIn = (state: string): string => {
    const [fg, { bg }] = [branchColor(state), paintIn(settings, state)];
    return [fg !== branchColor("CLEAN") && fg, bg && bg !== paintIn(settings, "CLEAN").bg && `bg:${bg}`]
      .filter(Boolean)
      .join(" ");
  };
  const conflicted = styleIn(settings.flag("VCS_CONFLICTED_STATE") ? "CONFLICTED" : "MODIFIED");
  return { untracked: styleIn("UNTRACKED"), modified: styleIn("MODIFIED"), conflicted, loading: styleIn("LOADING") };
}

export function carryGit(placed: Placed): void {
  const { settings } = placed;
  const appearance = appearanceWith(placed, "VCS_GIT");
  const name = settings.nameFor(["VCS", "CLEAN"], "CONTENT_EXPANSION");
  let isReadable = true;
  const write: Write = (status) => {
    const cells = gitCells(settings, { ...CLEAN, ...status });
    isReadable &&= cells !== undefined;
    return cells ?? [];
  };
  const clean = write({});
  const marks = withOneDirtyMark(marksOf(write));
  placed.draft.add({ vcs: { style_when: styleByState(placed) } });
  if (!isReadable || !plainText(clean).includes(BRANCH)) {
    settings.lose(name, "its git formatter needs more than its text tells, so the preset's is used");
    return;
  }
  const nameEnd = clean.findIndex(({ piece }) => piece === BRANCH) + 1;
  const split = Math.max(nameEnd, Math.min(clean.length, ...marks.map(({ at }) => at)));
  carryBranch(placed, appearance, write, clean.slice(0, split));
  const lastIcon = appearance.isIconLast && appearance.icon.length > 0;
  if (lastIcon) settings.note("The place of the repository's icon", "it stands before the branch");
  carryMarks(placed, write, marks, [...clean.slice(split), ...appearance.suffix], appearance.paint.bg);

  const together = marks.filter((mark) => mark.name !== "operation");
  const expected = [...clean.slice(0, split), ...together.flatMap(({ cells }) => cells), ...clean.slice(split)];
  const written = write(Object.assign({}, ...together.map(({ status }) => status)));
  if (written.length !== expected.length || !written.every((cell, index) => isSame(cell, expected[index]))) {
    settings.lose(
      name,
      "its git formatter is followed only in part: each mark is carried over, but not how one changes another",
    );
  }
  if (plainText(write({ TAG })).includes(TAG))
    settings.note("The tag beside a branch", "a tag shows only when no branch is checked out");
}
