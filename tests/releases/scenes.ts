// Where each release draws, and with which configs.
import { symlinkSync } from "node:fs";
import TOML from "@iarna/toml";
import type { Request } from "../../src/request/request.ts";
import { mergeTables } from "../../src/system/documents/tables.ts";
import { LANGUAGE_PLACES } from "../docs/places/languages.ts";
import type { Place } from "../docs/places/place.ts";
import { REPOSITORY_PLACES } from "../docs/places/repositories.ts";
import { SHELL_PLACES } from "../docs/places/shell.ts";
import { SURROUNDING_PLACES } from "../docs/places/surroundings.ts";
import { Workshop } from "../segments/toolchains/support.ts";
import { describeDrawing } from "../starship/cases.ts";
import { FIXED_COMMITS } from "../support/fixed-commits.ts";
import type { Offer } from "./offer.ts";
import { JJ_CONFIGS, STORED_CONFIGS } from "./stored-configs.ts";

/** Every drawing is made as this user, who is not root, on this host. */
export const IDENTITY = { user: "me", host: "host" };

export interface Scene {
  name: string;
  build: () => Workshop;
  request: Partial<Request>;
  /** What is drawn; unset, both sides of the prompt. */
  format?: string;
  /** Each config's TOML, by its name. */
  configs: Record<string, string>;
  needs?: "jj";
}

/** These show the machine, the network or chance. */
const UNSTEADY =
  `battery container cpu_arch disk_usage ip load localip memory_usage netns os public_ip root_indicator slots
  toolbox vpn_ip`.split(/\s+/);

/** A place's script has the machine's tools. The prompt has only those that are named. */
function enter({ files = {}, env, script, build }: Place, tools: string[] = []) {
  const box = new Workshop().files(files);
  Object.assign(box.env, FIXED_COMMITS, { USER: IDENTITY.user }, env);
  for (const tool of ["sh", ...tools]) symlinkSync(Bun.which(tool), `${box.bin}/${tool}`);
  if (script) box.sh(`PATH='${process.env.PATH}'\n${script}`);
  build?.(box);
  return box;
}

export function busyRepository() {
  const place: Place = {
    files: { "package.json": '{"name": "shop", "version": "2.4.0"}', "main.py": "", "src/cart/a.js": "" },
    env: { SSH_CONNECTION: "192.0.2.1 22 192.0.2.2 22", AWS_PROFILE: "work", AWS_ACCESS_KEY_ID: "x" },
    script: `git init -qb main; seq 9 >a; seq 8 >b; seq 7 >c; git add .; git commit -qm one; git tag v1
      git remote add origin ../none; git update-ref refs/remotes/origin/main HEAD; git branch -qu origin/main
      git commit -qm two --allow-empty; echo >>a; git stash -q; echo >>a; git add a; echo >>b; rm c; touch new`,
    build: (box) => box.answers("node --version", "v22.3.0").answers("python --version", "Python 3.12.1"),
  };
  return enter(place, ["git"]);
}

const jj = (...commands: string[]) => commands.map((each, seed) => `JJ_RANDOMNESS_SEED=${seed} jj ${each}`).join("\n");
const JJ_CONFLICT = jj(
  "git init --no-colocate",
  "bookmark create one -r @ && echo 1 >a",
  "new 'root()' && echo 2 >a",
  "new @ one",
);

const SEGMENT_PLACES = { ...SHELL_PLACES, ...REPOSITORY_PLACES, ...LANGUAGE_PLACES, ...SURROUNDING_PLACES };
const SETTABLE_BY_FLAGS = ["status", "pipestatus", "duration", "jobs", "keymap", "width"];

function suitsEveryRelease(name: string, place: Place | undefined) {
  if (!place || place.varies || place.isMachine || name.startsWith("jj_")) return false;
  const hasOtherRequest = Object.keys(place.request ?? {}).some((key) => !SETTABLE_BY_FLAGS.includes(key));
  return !hasOtherRequest && (!place.script || place.script.startsWith("git "));
}

/** A scene for each segment, in the place where the manual's example of it is tested. */
function segmentScenes({ segments, segmentExamples }: Offer): Scene[] {
  return segments
    .filter((name) => suitsEveryRelease(name, SEGMENT_PLACES[name]) && !UNSTEADY.includes(name))
    .map((name) => ({
      name: `segment ${name}`,
      build: () => enter(SEGMENT_PLACES[name], ["git"]),
      request: { width: 80, ...SEGMENT_PLACES[name].request },
      format: `\${${name}}`,
      configs: {
        alone: `${name}.disabled = false`,
        default: `extends = "default"\n${name}.disabled = false`,
        ...(segmentExamples[name] && { manual: `extends = "default"\n${segmentExamples[name]}` }),
      },
    }));
}

export function scenesFor(offer: Offer): Scene[] {
  const presets = Object.fromEntries(offer.presets.map((name) => [`preset ${name}`, `extends = "${name}"`]));
  const afterFailure = { status: 1, duration: 3200, jobs: 2 };
  return [
    {
      name: "busy repository",
      build: busyRepository,
      request: { ...afterFailure, width: 160 },
      configs: { ...presets, ...STORED_CONFIGS, ...offer.examples },
    },
    {
      name: "narrow line",
      build: () => busyRepository().cd("src/cart"),
      request: { ...afterFailure, width: 50 },
      configs: presets,
    },
    { name: "plain folder", build: () => enter({}).cd("a/b/c/d/e/f"), request: { width: 80 }, configs: presets },
    {
      name: "jj conflict",
      needs: "jj",
      build: () => enter({ script: JJ_CONFLICT }, ["jj"]),
      request: { width: 80 },
      format: "$jj_change",
      configs: JJ_CONFIGS,
    },
    ...segmentScenes(offer),
  ];
}

/** Writes a config, with all that would differ by machine or date held still, and nothing that uses the network. */
export function useSteadyConfig(box: Workshop, toml: string, { segments }: Offer) {
  const off = UNSTEADY.filter((name) => segments.includes(name)).map((name) => [name, { disabled: true }]);
  const steady = {
    command_timeout: 30_000,
    scan_timeout: 5000,
    time: { time_format: "12:34:56" },
    date: { date_format: "Wed 1 Jan" },
    remote_sync: { enabled: false },
    ...Object.fromEntries(off),
  };
  box.config(TOML.stringify(mergeTables(Bun.TOML.parse(toml), steady)));
}

/** As `{1;31}text{}more`, with a long run of one character as `─×40`, and the right prompt after `⇥`. */
export function describeSides(box: Workshop, left: string, right = "") {
  const [first, second] = [left.replace(/^\n/, ""), right].map((side) => describeDrawing(side, box, {}));
  return (second ? `${first}⇥${second}` : first).replace(/(.)\1{7,}/gu, (run, one) => `${one}×${[...run].length}`);
}
