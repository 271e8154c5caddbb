// Powerlevel10k's settings as a config of ours, in full.
import type { Table } from "../../system/documents/tables.ts";
import type { Side } from "./appearance.ts";
import { carryBattery } from "./battery.ts";
import { readColor } from "./cells.ts";
import { carryDirectory } from "./directory.ts";
import { Draft, LOOK_FORMAT, Placed } from "./draft.ts";
import { ELEMENTS } from "./elements.ts";
import { carryGit } from "./git.ts";
import { globsOf } from "./globs.ts";
import { carryHost, carryUser } from "./identity.ts";
import { noteLeftovers } from "./leftovers.ts";
import { carryLines, isCharacterABlock, linesOf } from "./lines.ts";
import { carryOrdinary } from "./ordinary.ts";
import { carryOs } from "./os.ts";
import type { Settings } from "./settings.ts";
import { carryStatus } from "./status.ts";
import { carryCharacter, carryViMode } from "./vi-modes.ts";

export interface Translation {
  preset: "lean" | "classic" | "rainbow";
  values: Table;
}

type Way = readonly [segment: string, carry: (placed: Placed) => void];

const WAYS: ReadonlyMap<string, Way> = new Map<string, Way>([
  ...Object.entries(ELEMENTS).map(([name, row]): [string, Way] => [
    name,
    [row.segment ?? name, (placed) => carryOrdinary(placed, row)],
  ]),
  ["battery", ["battery", carryBattery]],
  ["context", ["username", carryUser]],
  ["dir", ["directory", carryDirectory]],
  ["host", ["hostname", carryHost]],
  ["os_icon", ["os", carryOs]],
  ["prompt_char", ["character", (placed) => carryCharacter(placed, isCharacterABlock(placed.settings))]],
  ["status", ["status", carryStatus]],
  ["user", ["username", carryUser]],
  ["vcs", ["git_branch", carryGit]],
  ["vi_mode", ["vi_mode", carryViMode]],
]);

/** The background that blocks share: empty when some have none, and nothing when each has its own. */
function groundOf(settings: Settings): string | undefined {
  const isClear = (name: string): boolean =>
    /^(?!PROMPT_CHAR|MULTILINE|RULER).*BACKGROUND$/.test(name) && readColor(settings.text(name) ?? "") === "";
  const shared = settings.text("BACKGROUND");
  return settings.names.some(isClear) ? "" : shared && readColor(shared);
}

function carryLimits(placed: Placed): void {
  const { settings, element, draft } = placed;
  const segment = element === "VCS" ? "vcs" : placed.segment;
  const commands = (settings.text(`${element}_SHOW_ON_COMMAND`) ?? "")
    .replace(/^\((.*)\)$/, "$1")
    .split("|")
    .filter(Boolean);
  const names = commands.filter((command) => /^[\w.+-]+$/.test(command));
  if (names.length < commands.length)
    settings.lose(`${element}_SHOW_ON_COMMAND`, "only plain names of commands are matched");
  const hiddenIn = settings.text(`${element}_DISABLED_DIR_PATTERN`);
  const globs = hiddenIn ? globsOf(hiddenIn) : [];
  if (!globs) settings.lose(`${element}_DISABLED_DIR_PATTERN`, "the pattern is more than a path with stars");
  draft.add({ [segment]: { show_on_command: names, not_in: globs } });
}

/** Translates the pattern of ignored repositories, and returns whether any repository is still shown. */
function carryIgnoredRepositories(draft: Draft): boolean {
  const pattern = draft.settings.text("VCS_DISABLED_WORKDIR_PATTERN");
  if (pattern === "*") return false;
  const globs = pattern ? globsOf(pattern) : [];
  if (!globs) draft.settings.lose("VCS_DISABLED_WORKDIR_PATTERN", "the pattern is more than a path with stars");
  draft.add({ vcs: { ignore_roots: pattern?.includes("*") ? globs?.flatMap((glob) => [glob, `${glob}/**`]) : globs } });
  return true;
}

function whyMissing(settings: Settings, name: string): string {
  if (name === "dir_writable") return "directory.read_only_symbol marks such a folder instead";
  if (name === "nordvpn") return "the segment vpn_ip shows its connection instead";
  const isOwn = name.startsWith("custom_") || settings.reading.functions.has(`prompt_${name}`);
  return isOwn
    ? "it is code, which is never run; a [custom.NAME] table can take its place"
    : "there is no such segment";
}

function carryTransient(draft: Draft, hasCharacter: boolean): void {
  const choice = draft.settings.text("TRANSIENT_PROMPT");
  if (choice !== "always" && choice !== "same-dir") return;
  if (!hasCharacter) carryCharacter(new Placed(draft, "PROMPT_CHAR", "LEFT", "character"), false);
  draft.add({ transient_format: "$character", transient_same_folder: choice === "same-dir" });
}

export function translate(settings: Settings): Translation {
  const draft = new Draft(settings, groundOf(settings));
  const taken = new Map<string, string>();
  const place = (written: string, side: Side): string[] => {
    const name = written.replace(/_joined$/, "");
    const [segment, carry] = WAYS.get(name) ?? [];
    if (!segment || !carry) {
      // The wizard lists nordvpn for everyone.
      if (name !== "nordvpn" || Bun.which("nordvpn")) settings.note(`The element ${name}`, whyMissing(settings, name));
      return [];
    }
    const element = name.toUpperCase();
    if (name === "vcs" && !carryIgnoredRepositories(draft)) return [];
    if ((taken.get(segment) ?? element) !== element) {
      settings.note(
        `The element ${name}`,
        `it shares the segment ${segment} with ${taken.get(segment)?.toLowerCase()}`,
      );
      return [];
    }
    if (!taken.has(segment)) {
      const placed = new Placed(draft, element, side, segment);
      carry(placed);
      carryLimits(placed);
    }
    taken.set(segment, element);
    if (written !== name) draft.attached.add(segment);
    return [name === "vcs" ? name : segment];
  };
  const lines = linesOf(settings).map(({ left, right }) => ({
    left: left.flatMap((name) => place(name, "LEFT")),
    right: right.flatMap((name) => place(name, "RIGHT")),
  }));
  carryLines(draft, lines);
  carryTransient(draft, taken.has("character"));
  draft.add({
    icons: draft.icons,
    look: {
      icon_side: draft.icons === "nerd" ? draft.iconSide : undefined,
      format: draft.spaced.size > 0 ? LOOK_FORMAT : undefined,
    },
    powerline: { keep_spaces: [...draft.spaced], attached: [...draft.attached], joined: [...draft.joined] },
    shell_integration: { osc133: settings.flag("TERM_SHELL_INTEGRATION") },
  });
  noteLeftovers(
    settings,
    [...taken.values()],
    [...WAYS.keys(), "wifi", "nordvpn"].map((name) => name.toUpperCase()),
  );
  const shared = settings.text("BACKGROUND");
  return { preset: shared === undefined ? "rainbow" : shared ? "classic" : "lean", values: draft.values };
}
