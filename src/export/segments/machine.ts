import { type battery as batterySegment, levelsFromLowest, SUPPLIES } from "../../../segments/machine/battery.ts";
import type { hostname as hostSegment } from "../../../segments/machine/hostname.ts";
import { timePattern, type time as timeSegment } from "../../../segments/machine/time.ts";
import type { username as userSegment } from "../../../segments/machine/username.ts";
import type { ScriptShell } from "../../request/shells.ts";
import { SSH_VARIABLES } from "../../system/ssh.ts";
import { type Case, ownVariable, type Test, variable } from "../code.ts";
import { aliasOrName, testAllowedByVariables, testNameMatches, testRootUser, testVariables } from "../conditions.ts";
import type { ExporterOf } from "../program.ts";
import { choice, type ScriptValue, scriptData, scriptMarkup, when } from "../script-value.ts";

const HOST_VARIABLES: Readonly<Record<ScriptShell, string>> = { zsh: "HOST", bash: "HOSTNAME", fish: "hostname" };

export const username: ExporterOf<typeof userSegment> = (program, options) => {
  const user = program.result("user", program.call("user_name"));
  const { found, vetoed } = testVariables(program, options.detect_env_vars);
  const notable = program.any(
    options.show_always,
    testRootUser(program),
    program.filled(program.joined(...SSH_VARIABLES.map(variable))),
    program.all(program.isSet("LOGNAME"), program.not(program.test(variable("LOGNAME"), "=", user))),
    found,
  );
  return {
    shown: program.all(notable, program.not(vetoed), program.not(testNameMatches(program, user, options.ignore_users))),
    variables: { user: aliasOrName(program, user, options.aliases) },
    styles: {
      style: [
        [testRootUser(program), options.style_root],
        [true, options.style_user],
      ],
    },
  };
};

export const hostname: ExporterOf<typeof hostSegment> = (program, options) => {
  const whole = variable(HOST_VARIABLES[program.shell]);
  const cut = options.trim_at ? program.result("host", program.call("before", whole, options.trim_at)) : whole;
  const remote = program.filled(program.joined(...SSH_VARIABLES.map(variable)));
  const ignored = program.any(...[whole, cut].map((name) => testNameMatches(program, name, options.ignore_hosts)));
  return {
    shown: program.all(
      !options.ssh_only || remote,
      testAllowedByVariables(program, options.detect_env_vars),
      program.not(ignored),
    ),
    variables: {
      hostname: aliasOrName(program, cut, options.aliases),
      ssh_symbol: when(remote, scriptMarkup(options.ssh_symbol)),
    },
  };
};

/** A UTC offset as a value for TZ, whose hours count westwards. */
function zoneOf(offset: string): string {
  if (!Number.isFinite(Number(offset))) return offset === "local" ? "" : offset;
  const minutes = Math.round(Math.abs(Number(offset)) * 60);
  return `UTC${Number(offset) > 0 ? "-" : "+"}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

export const time: ExporterOf<typeof timeSegment> = (program, options) => {
  const pattern = timePattern(options);
  if (/%[-_0]?([.:+vf]|\df)/.test(pattern.replaceAll("%%", ""))) return "its time_format goes beyond C's strftime";
  const now = program.result("time", program.call("clock", pattern, zoneOf(options.utc_time_offset)));
  return { shown: true, variables: { time: scriptData(now) } };
};

export const battery: ExporterOf<typeof batterySegment> = (program, options) => {
  program.prepare("charge|charge_states", [program.call("read_batteries", SUPPLIES)]);
  const levels = levelsFromLowest(options);
  const under = (threshold: number): Test => program.test(ownVariable("charge"), "-le", threshold);
  const state = (name: string): Test => program.call("matches", ownVariable("charge_states"), `<${name}>`);
  const byLevel = (key: "charging_symbol" | "discharging_symbol"): ScriptValue =>
    choice(
      ...levels.map((level): Case<ScriptValue> => [under(level.threshold), scriptMarkup(level[key] ?? options[key])]),
    );
  const symbol = choice(
    [state("Charging"), byLevel("charging_symbol")],
    [state("Discharging"), byLevel("discharging_symbol")],
    [state("Full"), scriptMarkup(options.full_symbol)],
    [state("Empty"), scriptMarkup(options.empty_symbol)],
    [true, scriptMarkup(options.unknown_symbol)],
  );
  return {
    shown: program.all(program.filled(ownVariable("charge")), under(levels.at(-1)?.threshold ?? -1)),
    variables: { symbol, percentage: scriptData(program.joined(ownVariable("charge"), "%")) },
    styles: {
      style: levels.map((level, index) => [index === levels.length - 1 || under(level.threshold), level.style]),
    },
  };
};
