// A theme for vim-airline or lightline is a program, often one that reads the colour scheme, so the editor is asked.
import { rmSync } from "node:fs";
import { parseColor } from "../format/style.ts";
import { valueAt } from "../system/documents/documents.ts";
import type { Environment } from "../system/environment.ts";
import { readText } from "../system/files/files.ts";
import { basename, join } from "../system/files/paths.ts";
import { makeTemporaryFolder } from "../system/files/temporary-folder.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { startProcess } from "../system/processes/processes.ts";

const EDITOR_TIMEOUT_MS = 20_000;

/** The expression that gives the theme in use, and where each section's colours are within it. */
const PLUGINS = {
  airline: {
    theme: "g:airline#themes#{get(g:, 'airline_theme', 'dark')}#palette.normal",
    sections: Object.fromEntries(["a", "b", "c", "x", "y", "z", "warning", "error"].map((s) => [s, [`airline_${s}`]])),
  },
  lightline: {
    theme: "lightline#palette().normal",
    sections: {
      a: ["left", "0"],
      b: ["left", "1"],
      c: ["middle", "0"],
      x: ["right", "2"],
      y: ["right", "1"],
      z: ["right", "0"],
      warning: ["warning", "0"],
      error: ["error", "0"],
    },
  },
};
export type Plugin = keyof typeof PLUGINS;
export const STATUSLINES = Object.keys(PLUGINS) as Plugin[];

function findEditor(env: Environment): string {
  const preferred = [env.VISUAL, env.EDITOR].filter((name = "") => /^n?vim$/.test(basename(name)));
  const found = [...preferred, "vim", "nvim"].map((name = "") => findExecutable(name, env)).find(Boolean);
  if (!found) throw new Error("neither vim nor nvim is on PATH");
  return found;
}

async function askEditor(plugin: Plugin, env: Environment): Promise<unknown> {
  const editor = findEditor(env);
  // An empty folder, so that no project's .exrc is read.
  const directory = makeTemporaryFolder(env, "prompt-palette-");
  const dump = `silent! call writefile([json_encode(${PLUGINS[plugin].theme})], '${plugin}.json')`;
  const quiet = basename(editor) === "nvim" ? "--headless" : "--not-a-term";
  const commands = ["-c", "silent! doautocmd VimEnter", "-c", dump, "-c", "qall!"];
  const running = startProcess([editor, quiet, "-n", "-i", "NONE", ...commands], { directory, env, input: "\r" });
  const timer = setTimeout(running.end, EDITOR_TIMEOUT_MS);
  try {
    await running.finished;
    const answer = readText(join(directory, `${plugin}.json`));
    if (!answer) throw new Error(`${editor} gave no ${plugin} theme; does your vimrc load ${plugin}?`);
    return JSON.parse(answer);
  } finally {
    clearTimeout(timer);
    rmSync(directory, { recursive: true, force: true });
  }
}

/** Both plugins give a section as a GUI foreground and background, then those for a terminal. */
export async function statuslineColors(plugin: Plugin, env: Environment): Promise<Record<string, string>> {
  const theme = await askEditor(plugin, env);
  const colors: Record<string, string> = {};
  for (const [section, path] of Object.entries(PLUGINS[plugin].sections)) {
    const listed = path.reduce(
      (value: unknown, key) => (Array.isArray(value) ? value[Number(key)] : valueAt(value, key)),
      theme,
    );
    for (const [index, side] of ["fg", "bg"].entries()) {
      const candidates = Array.isArray(listed) ? [listed[index], listed[index + 2]] : [];
      const color = candidates.map((value) => String(value).toLowerCase()).find((word) => parseColor(word, {}));
      if (color) colors[`${section}_${side}`] = color;
      // The promptline preset, and the configs built on it, call this section "warn".
      if (color && section === "warning") colors[`warn_${side}`] = color;
    }
  }
  if (Object.keys(colors).length === 0) throw new Error(`the ${plugin} theme in use has no colours`);
  return colors;
}
