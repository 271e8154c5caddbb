import type { battery as batterySegment } from "../../../segments/machine/battery.ts";
import type { hostname as hostSegment } from "../../../segments/machine/hostname.ts";
import type { time as timeSegment } from "../../../segments/machine/time.ts";
import type { username as userSegment } from "../../../segments/machine/username.ts";
import { type Case, own, type Test, variable } from "../code.ts";
import { aliased, allowedByVariables, detectVariables, isRoot, matchesName } from "../conditions.ts";
import { choice, data, markup, type Piece, when } from "../piece.ts";
import type { ExporterOf } from "../program.ts";

const HOST_VARIABLES = { zsh: "HOST", bash: "HOSTNAME", fish: "hostname" };

export const username: ExporterOf<typeof userSegment> = (program, options) => {
  const user = program.result("user", program.call("user_name"));
  const { found, vetoed } = detectVariables(program, options.detect_env_vars);
  const notable = program.any(
    options.show_always,
    isRoot(program),
    program.filled(program.joined(...["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"].map(variable))),
    program.all(program.isSet("LOGNAME"), program.not(program.test(variable("LOGNAME"), "=", user))),
    found,
  );
  return {
    shown: program.all(notable, program.not(vetoed), program.not(matchesName(program, user, options.ignore_users))),
    variables: { user: aliased(program, user, options.aliases) },
    styles: {
      style: [
        [isRoot(program), options.style_root],
        [true, options.style_user],
      ],
    },
  };
};

export const hostname: ExporterOf<typeof hostSegment> = (program, options) => {
  const whole = variable(HOST_VARIABLES[program.shell]);
  const cut = options.trim_at ? program.result("host", program.call("before", whole, options.trim_at)) : whole;
  const remote = program.isSet("SSH_CONNECTION");
  const ignored = program.any(...[whole, cut].map((name) => matchesName(program, name, options.ignore_hosts)));
  return {
    shown: program.all(
      !options.ssh_only || remote,
      allowedByVariables(program, options.detect_env_vars),
      program.not(ignored),
    ),
    variables: {
      hostname: aliased(program, cut, options.aliases),
      ssh_symbol: when(remote, markup(options.ssh_symbol)),
    },
  };
};

/** As TZ writes it, where hours count westwards. */
function zoneOf(offset: string): string {
  if (!Number.isFinite(Number(offset))) return offset === "local" ? "" : offset;
  const minutes = Math.round(Math.abs(Number(offset)) * 60);
  return `UTC${Number(offset) > 0 ? "-" : "+"}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

export const time: ExporterOf<typeof timeSegment> = (program, { time_format, use_12hr, utc_time_offset }) => {
  const pattern = time_format ?? (use_12hr ? "%r" : "%T");
  if (/%[-_0]?([.:+vf]|\df)/.test(pattern.replaceAll("%%", ""))) return "its time_format goes beyond C's strftime";
  const now = program.result("time", program.call("clock", pattern, zoneOf(utc_time_offset)));
  return { shown: true, variables: { time: data(now) } };
};

export const battery: ExporterOf<typeof batterySegment> = (program, options) => {
  program.step("charge|charge_states", [program.call("read_batteries", "/sys/class/power_supply")]);
  const levels = options.display.toSorted((a, b) => a.threshold - b.threshold);
  const under = (threshold: number): Test => program.test(own("charge"), "-le", threshold);
  const state = (name: string): Test => program.call("matches", own("charge_states"), `<${name}>`);
  const byLevel = (key: "charging_symbol" | "discharging_symbol"): Piece =>
    choice(...levels.map((level): Case<Piece> => [under(level.threshold), markup(level[key] ?? options[key])]));
  const symbol = choice(
    [state("Charging"), byLevel("charging_symbol")],
    [state("Discharging"), byLevel("discharging_symbol")],
    [state("Full"), markup(options.full_symbol)],
    [state("Empty"), markup(options.empty_symbol)],
    [true, markup(options.unknown_symbol)],
  );
  return {
    shown: program.all(program.filled(own("charge")), under(levels.at(-1)?.threshold ?? -1)),
    variables: { symbol, percentage: data(program.joined(own("charge"), "%")) },
    styles: {
      style: levels.map((level, index) => [index === levels.length - 1 || under(level.threshold), level.style]),
    },
  };
};
