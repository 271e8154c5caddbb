// Finds what loads Starship as a shell starts.
import { OTHERS_CODE } from "../../import/zsh/start-up-reading.ts";
import { isShell } from "../../request/shells.ts";
import { basename } from "../../system/files/paths.ts";
import type { Cut } from "../cuts.ts";
import { type Draft, type LoadedFile, sourcedBy } from "../draft.ts";
import type { Command } from "../languages/language.ts";
import { isInert } from "../loaded-prompts.ts";
import { PLUGIN_MANAGER, pluginsIn, sheldonPlugins, ZINIT_ICE } from "../plugin-lists.ts";
import { START_UP } from "../start-up.ts";

/** Captures the program, and the shell that it is asked for. */
const INIT =
  /([^\s"'`(]*starship\w*[\]}]*)["')]* +init(?: +--print-full-init)? +("?\$\([^()]*\)"?|"\$[^"]+"|["']?[\w${}#*/-]+)/i;
/** Captures the name of a variable that is set to Starship's executable. */
const HOLDS_PROGRAM = /^(?:(?:local|export|typeset|set)(?: +-\w+)* +)?(\w+)[= ].*[/ []starship(?: +2>\S+)?[\]}"')]*$/;
/** Captures the file in which a command saves what it prints. */
const SAVES = /(?:(?<![\d&])>[|!]?\s*(?!\/dev\/|&)|\|\s*(?:save|tee)(?: +-\S+)* +)(\(.*\)|(?:"[^"]*"|[^\s)])+)/s;
const PLUGIN = /(?:OMZP?::(?:plugins\/)?|plugins\/|\b(?:bundle|plugin) +|\/(?:zsh-|zim-))starship(?![\w-])/;
const PREZTO_THEME = /^(?:prompt|zstyle\s+\S*:prezto:module:prompt\S*\s+\S*theme\S*)\s+["']?starship\b/;
/** Captures the name of the Xonsh extension that loads Starship. */
const XONTRIB = /^xontrib +load\b.*?\s(prompt[_-]starship)(?![\w-])/d;
/** Starship's place in Oh My Zsh's list of plugins. */
const IN_A_LIST = /(?<!#.*)(?<=[\s(])["']?starship["']?(?=[\s)])/g;

/** The usual line, as it stands inside a plugin manager's own words. */
const EVAL = /eval \\?"\$\(\S*starship init \w+[\w -]*\)\\?"/;
/** zinit's modifiers that run code in each shell. */
const RUNNING_ICE = /\bat(?:init|load)[=:]?('[^']*'|"(?:\\.|[^"])*")/g;
/** Captures the variable of a loop over several tools, and Starship's place among them. */
const LOOP = /^[ \t]*for +(\w+) +(?:in +|\()(?:[\w-]+ +)*(starship)(?![\w-])/dgm;

export interface Loader extends Pick<Command, "start" | "end" | "functionName"> {
  file: LoadedFile;
  /**
   * What it is. `line` runs the script there and then, and `saver` writes it to a file. `plugin` has a manager load it,
   * `member` is a plugin in a list of them, and `script` is a saved script. `shared` loads other things too.
   */
  kind: "line" | "saver" | "plugin" | "member" | "script" | "shared";
  isTopLevel: boolean;
  /** How the command names the shell, when that is a variable, as in a file that several shells read. */
  shellWord?: string;
  /** How it spells Starship's executable or the saved script, without quotes. */
  spellings: string[];
  /** How a saver spells its file. */
  saved?: string;
  /** The files that it sources, which are no longer read without it. */
  sources: string[];
}

export const unquoted = (word: string): string => word.replace(/["'{}]/g, "");

/** Whether the text holds what `starship init` prints. */
function holdsScript(text: string): boolean {
  return /^[^#\n]*STARSHIP_SESSION_KEY/m.test(text) && /^[^#\n]*starship\S* prompt\b/m.test(text);
}

function isSavedScript(path: string, draft: Draft): boolean {
  if (OTHERS_CODE.test(path)) return /starship[^/]*(\/[^/]*)?$/.test(path);
  return /starship|init|prompt/.test(basename(path)) && holdsScript(draft.contentOf(path) ?? "");
}

function pluginKind(text: string): Loader["kind"] | undefined {
  if (!PLUGIN.test(text) && !INIT.test(text) && !/^znap +prompt +starship\b/.test(text)) return undefined;
  // The first plugin may be the repository that holds Starship's.
  const others = pluginsIn(text).filter((name) => !/starship|oh-?my-?zsh|zdharma[\w-]*\/null/.test(name));
  const doesMore = [...text.matchAll(RUNNING_ICE)].some(
    ([, code = ""]) => code.replace(EVAL, "").length > 2 && !/^.\s*starship/.test(code),
  );
  if (others.length > 0 || doesMore) return "shared";
  // These two managers load a plugin at once.
  return /^(zinit|zi|zplugin|znap +eval)\s/.test(text) ? "line" : "plugin";
}

function loadersIn(file: LoadedFile, draft: Draft, savedAs: readonly string[]): Loader[] {
  const { language } = START_UP[file.shell];
  const variables = file.commands.flatMap(({ text }) => HOLDS_PROGRAM.exec(text)?.[1]?.replace(/^/, "$") ?? []);
  return file.commands.flatMap((command, index): Loader | Loader[] => {
    const { text } = command;
    const loader = (kind: Loader["kind"], more?: Partial<Loader>): Loader => ({
      ...command,
      file,
      kind,
      spellings: [],
      sources: [],
      ...more,
    });
    if (PREZTO_THEME.test(text)) return loader("plugin");
    if (/^(?:export +)?plugins\+?=\(/.test(text)) {
      const members = [...text.matchAll(IN_A_LIST)].map(({ 0: { length }, index: at }) => [command.start + at, length]);
      return members.map(([start = 0, length = 0]) => loader("member", { start, end: start + length }));
    }
    const [from = 0, to] = XONTRIB.exec(text)?.indices?.[1] ?? [];
    if (to && text.split(/\s+/).length === 3) return loader("line");
    if (to) return loader("member", { start: command.start + from, end: command.start + to });
    if (isInert(text) || ZINIT_ICE.test(text)) return [];
    if (PLUGIN_MANAGER.test(text) || file.path.endsWith(".txt")) {
      const ice = [file.commands[index - 1]].find((each) => each && ZINIT_ICE.test(each.text));
      const kind = pluginKind(`${text} ${ice?.text ?? ""}`);
      return kind ? loader(kind, { start: ice?.start ?? command.start }) : [];
    }
    const variable = variables.find((name) => unquoted(text).includes(`${name} init `));
    const [, program, shell = ""] =
      INIT.exec(variable ? text.replace(/\$\{?\w+\}?(?="? init )/, "starship") : text) ?? [];
    if (program) {
      const isVariable = shell.includes("$");
      if (!isVariable && isShell(unquoted(shell)) && unquoted(shell) !== file.shell) return [];
      const saved = SAVES.exec(text.slice(text.indexOf(" init ")))?.[1];
      const spellings = [variable ?? unquoted(program)].filter((word) => word !== "starship");
      return loader(saved ? "saver" : "line", { shellWord: isVariable ? shell : undefined, spellings, saved });
    }
    const written = unquoted(language.source.exec(text)?.[1] ?? "");
    const sources = sourcedBy(command, file).filter((path) => path !== undefined);
    const isSaved = sources.length > 0 && sources.every((path) => isSavedScript(path, draft));
    // In a loop, the same variable may name the scripts of other tools.
    const isNamed = savedAs.includes(written) && (sources.length === 1 || /starship/i.test(written));
    if (!isSaved && !isNamed) return [];
    return loader(sources.some((path) => OTHERS_CODE.test(path)) ? "plugin" : "line", {
      spellings: [written],
      sources,
    });
  });
}

function wholeFileLoaders(file: LoadedFile, draft: Draft): Loader[] {
  const span = (kind: Loader["kind"], { start, end }: Pick<Cut, "start" | "end">): Loader => ({
    file,
    kind,
    start,
    end,
    isTopLevel: true,
    spellings: [],
    sources: [],
  });
  if (isSavedScript(file.path, draft)) return [span("script", { start: 0, end: file.content.trimEnd().length })];
  const pasted = holdsScript(file.content) ? file.content.search(/^[^#\n]*STARSHIP_SESSION_KEY/m) : -1;
  const inSheldon = (toml: string): boolean => INIT.test(toml) || PLUGIN.test(toml);
  return [
    ...(pasted < 0 ? [] : [span("shared", { start: pasted, end: pasted })]),
    ...sheldonPlugins(file, inSheldon).map((table) => {
      const toml = file.content.slice(table.start, table.end);
      const rest = /^\s*inline\s*=(.*)/ms
        .exec(toml)?.[1]
        ?.replace(EVAL, "")
        .replace(/^\s*(?:#|\w+\s+=).*/gm, "");
      const isShared = rest === undefined ? /,\s*["']/.test(toml) : EVAL.test(toml) && /\w/.test(rest);
      return span(isShared ? "shared" : "plugin", table);
    }),
    ...[...file.content.matchAll(LOOP)].flatMap(({ 1: name, indices }) => {
      const [start = 0, end = 0] = indices?.[2] ?? [];
      return new RegExp(`\\$\\{?${name}\\}?"? +init `).test(file.content) ? span("member", { start, end }) : [];
    }),
  ];
}

/** Where a loader does other work too, only the part that loads Starship, if that can be told. */
function narrowed(loader: Loader): Loader {
  const part = loader.kind === "shared" && EVAL.exec(loader.file.content.slice(loader.start, loader.end));
  if (!part) return loader;
  const start = loader.start + part.index;
  return { ...loader, kind: "plugin", start, end: start + part[0].length, isTopLevel: false };
}

/** All that loads Starship as this shell starts. */
export function findStarshipLoaders(draft: Draft): Loader[] {
  const { files } = draft;
  const savedAs = files
    .flatMap((file) => loadersIn(file, draft, []))
    .flatMap(({ saved }) => (saved ? unquoted(saved) : []));
  const all = files.flatMap((file) => [...loadersIn(file, draft, savedAs), ...wholeFileLoaders(file, draft)]);
  const unread = all.flatMap(({ file, sources }) => (file.isEditable ? sources : []));
  return all.filter(({ file }) => !unread.includes(file.path)).map(narrowed);
}
