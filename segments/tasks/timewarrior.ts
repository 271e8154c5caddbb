import { format, integer, style, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { formatDuration } from "../../src/format/duration.ts";
import { truncateGraphemes } from "../../src/format/text.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { isDirectory, readFolder, readText } from "../../src/system/files/files.ts";
import { isAbsolute } from "../../src/system/files/paths.ts";
import { defineSegment, showsVariable } from "../define.ts";

/** `inc START # TAGS # ANNOTATION`. A closed interval has ` - END` after its start. */
const OPEN_INTERVAL = /^inc (\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z(?: #(.*))?$/;
const WORD = /"((?:[^"\\]|\\.)*)"|\S+/g;

function dataFolder({ env, home }: Context): string | undefined {
  const places = env.TIMEWARRIORDB
    ? [env.TIMEWARRIORDB]
    : [`${home}/.timewarrior`, `${xdgFolder(env, "DATA")}/timewarrior`];
  const found = places.find((place) => isAbsolute(place) && isDirectory(place));
  return found && `${found}/data`;
}

/** There is a file for each month, which stays when its last interval is deleted. */
function latestInterval(folder: string): string | undefined {
  const months = (readFolder(folder) ?? []).map(({ name }) => name).filter((name) => /^\d{4}-\d\d\.data$/.test(name));
  for (const month of months.sort().reverse()) {
    const lines = readText(`${folder}/${month}`)?.match(/^inc .*/gm);
    if (lines) return lines.sort().at(-1);
  }
  return undefined;
}

function tagsIn(written: string): string[] {
  const words = [...written.matchAll(WORD)];
  const end = words.findIndex(([word]) => word === "#");
  return words.slice(0, end < 0 ? undefined : end).map(([word, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? word);
}

export const timewarrior = defineSegment({
  name: "timewarrior",
  about: "What Timewarrior is tracking now",
  options: {
    format: format("[$symbol( $tags)]($style) ", "Its format"),
    symbol: format("timew", "Its symbol"),
    style: style("blue", "Its style"),
    separator: text(" ", "Between tags"),
    truncation_length: integer(24, "characters", "Cut the tags to this many characters; 0 never does"),
    truncation_symbol: text("…", "Ends tags that were cut"),
  },
  variables: { tags: "The tags of what is being tracked", duration: "How long it has been tracked" },
  dependsOn: "files",
  collect: (context, options) => {
    const folder = dataFolder(context);
    const open = OPEN_INTERVAL.exec((folder && latestInterval(folder)) ?? "");
    if (!open) return undefined;
    const [, year, month, day, hour, minute, second, tags = ""] = open;
    const elapsed = context.request.now - Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
    if (showsVariable(options, "duration")) context.validWhile(() => false);
    const joined = tagsIn(tags).join(options.separator);
    return {
      tags: truncateGraphemes(joined, options.truncation_length, options.truncation_symbol),
      duration: formatDuration(Math.max(0, elapsed), false),
    };
  },
});
