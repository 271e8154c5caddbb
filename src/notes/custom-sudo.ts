// A custom segment's commands have no terminal, and sudo remembers a password for one terminal only.
import { type Note, noteOn, type Review, setCommand } from "./review.ts";

const ASKS_SUDO = /(?:^|[\s;&|(/])sudo(?: +-\w+)* +(?:-\w*n|--non-interactive)/;

export function sudoNotes({ tables, config }: Review): Note[] {
  const isOn = (config.source.values.sudo as { disabled?: unknown } | undefined)?.disabled === false;
  if (isOn) return [];
  const advice = {
    message: "runs with no terminal, so sudo does not find the password that you gave it; the [sudo] segment does",
    command: setCommand(["sudo", "disabled"], "false"),
  };
  return tables
    .filter(({ segment }) => segment.name === "custom")
    .flatMap(({ settings }) => settings)
    .filter(({ key, value }) => (key === "when" || key === "command") && ASKS_SUDO.test(String(value)))
    .map((setting) => noteOn(setting, advice));
}
