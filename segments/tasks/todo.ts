import { flag, format, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { fingerprint, isFile } from "../../src/system/files/files.ts";
import { dirname, isAbsolute } from "../../src/system/files/paths.ts";
import { type Collected, defineSegment } from "../define.ts";

/** An add-on may hide tasks until a date. */
const RECOUNT_MS = 600_000;

/** Finds the settings of todo.sh: in the order that it searches, and then where packages keep theirs. */
function findSettings({ env, home }: Context, program: string): string | undefined {
  const own = home ? [".todo/config", "todo.cfg", ".todo.cfg"].map((name) => `${home}/${name}`) : [];
  return [
    env.TODOTXT_CFG_FILE,
    ...own,
    `${xdgFolder(env, "CONFIG")}/todo/config`,
    `${dirname(program)}/todo.cfg`,
    env.TODOTXT_GLOBAL_CFG_FILE,
    "/etc/todo/config",
    "/etc/todo-txt/config",
  ].find((path) => path && isAbsolute(path) && isFile(path));
}

/** The settings are a bash script of the user's. It runs in the home, so that no project has a say. */
async function countTasks(context: Context, program: string, settings: string): Promise<number[] | undefined> {
  const { env, home = "/" } = context;
  const key = ["todo", program, settings, fingerprint(settings), env.TODO_DIR, env.TODO_FILE].join("\0");
  const file = await context.remember(key, async () => {
    const script = '. "$1" >/dev/null; printf %s "$TODO_FILE"';
    return (await context.run(["bash", "-c", script, program, settings], { directory: home }))?.stdout;
  });
  // todo.sh would create a file that is missing.
  if (!file || !isAbsolute(file) || !isFile(file)) return undefined;
  const list = async (): Promise<number[]> => {
    const listed = await context.run([program, "-d", settings, "-p", "-v", "ls"], { directory: home });
    const counts = /^\w+: (\d+) of (\d+) /m.exec(listed?.stdout.split("\n--\n").at(-1) ?? "");
    if (!counts) throw new Error(`${program} ls did not say how many tasks there are`);
    return counts.slice(1).map(Number);
  };
  return context.remember(`${key}\0${fingerprint(file)}`, list, RECOUNT_MS);
}

export const todo = defineSegment({
  name: "todo",
  about: "How many tasks todo.txt's `todo.sh ls` lists",
  options: {
    format: format("[$symbol($filtered/)$total]($style) ", "Its format"),
    symbol: format("todo ", "Its symbol"),
    style: style("blue", "Its style"),
    hide_zero_total: flag(true, "Hide it when there are no tasks"),
    hide_zero_filtered: flag(false, "Hide it when your filters leave no tasks"),
  },
  variables: { total: "All the tasks", filtered: "Those that your filters leave, when that is not all of them" },
  whenSlow: "Its answer is cached until the list changes",
  dependsOn: "files",
  collect: (context, options) => {
    const program = context.which("todo.sh") ?? context.which("todo-txt");
    const settings = program && findSettings(context, program);
    if (!settings) return undefined;
    context.locate(settings);
    return countTasks(context, program, settings).then((counts): Collected => {
      const [filtered, total] = counts ?? [];
      if (!counts || (!total && options.hide_zero_total) || (!filtered && options.hide_zero_filtered)) return undefined;
      return { total, filtered: filtered === total ? undefined : filtered };
    });
  },
});
