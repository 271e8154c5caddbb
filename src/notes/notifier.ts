import { NOTIFIER } from "../../segments/shell/notification.ts";
import type { Environment } from "../system/environment.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { type Note, noteOn, type Review } from "./review.ts";

/** Notifications that are asked for where nothing can send them. */
export function missingNotifier({ tables }: Review, env: Environment): Note[] {
  const asked = tables
    .filter(({ name }) => name === "cmd_duration")
    .flatMap(({ settings }) => settings)
    .filter(({ key, value }) => key === "show_notifications" && String(value).toLowerCase() === "true");
  if (asked.length === 0 || findExecutable(NOTIFIER, env)) return [];
  const remedy =
    NOTIFIER === "osascript"
      ? "add /usr/bin to PATH"
      : "install the package libnotify-bin on Debian and Ubuntu, or libnotify elsewhere";
  const message = `has no effect here: ${NOTIFIER}, which sends them, is not on PATH; ${remedy}`;
  return asked.map((setting) => noteOn(setting, { message }));
}
