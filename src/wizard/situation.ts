// What is known before the first question: the terminal, the shell, and the configs that the user already has.
import { Config } from "../../config/config.ts";
import { parseConfigText, readConfigFile } from "../../config/document.ts";
import { flatten, Stack } from "../../config/layers.ts";
import { configCandidates } from "../../config/load.ts";
import { describeProblem } from "../../config/problem.ts";
import { namedStarshipFile, starshipOrigin } from "../../config/starship-file.ts";
import { CATALOG } from "../../segments/index.ts";
import type { Request } from "../request/request.ts";
import type { Shell } from "../request/shells.ts";
import { Draft } from "../setup/draft.ts";
import { importLoadedP10k } from "../setup/p10k/look.ts";
import { P10K } from "../setup/p10k/switch.ts";
import { STARSHIP, starshipFileOf } from "../setup/starship/switch.ts";
import { spellValue } from "../system/documents/toml/spell.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { isFile } from "../system/files/files.ts";
import { isWithin, relative } from "../system/files/paths.ts";
import { findOwnFile, isStarshipFile, type OwnFile } from "../user-files/own-config.ts";
import { findStartUpFile, type StartUpFile } from "./start-up-file.ts";

/** A look that the user already has, as the config that keeps it. */
export interface KeptLook {
  id: string;
  label: string;
  about: string;
  /** Where that config goes. */
  path: string;
  text: string;
  /** The config's bytes, when it is a file that is already there. */
  bytes?: Buffer;
  /** What an import does not carry over. */
  losses?: readonly string[];
}

export interface Situation {
  request: Request;
  shell?: Shell;
  /** Whether that shell has loaded the prompt, by whatever file. */
  isLoaded: boolean;
  startUp?: StartUpFile;
  own: OwnFile;
  /** Where a new config goes. */
  path: string;
  looks: readonly KeptLook[];
  /** Why a look that the user has cannot be kept. */
  faults: readonly string[];
}

export const HEADING = `# Written by "prompt configure", which you can run again.
# "prompt config set KEY VALUE" changes one setting; "prompt config check" finds mistakes.
`;

export function fromHome(path: string, env: Environment): string {
  const home = homeFolder(env);
  return home && home !== "/" && isWithin(path, home) ? `~/${relative(home, path)}` : path;
}

/** The config that this text would give, were it saved. `request` decides which `[[when]]` tables apply. */
export function configOf(text: string, { path, request: user }: Situation, request: Request = user): Config {
  const { layers, problems } = new Stack(parseConfigText(path, text), homeFolder(user.env), CATALOG);
  const applying = flatten(layers.filter((layer) => layer.applies?.(request) ?? true));
  const origin = starshipOrigin(layers, namedStarshipFile(user.env));
  return new Config({ ...applying, ...origin, identity: text, path, layers, problems }, CATALOG);
}

function ownLook({ own: { path, isNew, bytes }, request }: Situation): KeptLook | undefined {
  const document = isNew ? undefined : readConfigFile(path);
  if (!document) return undefined;
  if (!document.values) throw new Error(document.problems.map(describeProblem).join("; "));
  return { id: "own", label: "Keep my look", about: fromHome(path, request.env), path, text: document.text, bytes };
}

function starshipLook({ own, path, startUp, request: { env } }: Situation): KeptLook | undefined {
  const file = startUp?.oldPrompt === STARSHIP ? starshipFileOf(env, startUp.draft) : (own.base ?? starshipFileOf(env));
  const label = "Keep my Starship look";
  if (!isFile(file)) {
    const text = `${HEADING}\n# Starship's defaults.\nextends = []\n`;
    return startUp?.oldPrompt === STARSHIP ? { id: "starship", label, about: "its defaults", path, text } : undefined;
  }
  const about = fromHome(file, env);
  const text = `${HEADING}\n# Your Starship config, whose later edits show too.\nextends = ${spellValue(about)}\n`;
  return { id: "starship", label, about, path, text };
}

function p10kLook({ path, request: { env } }: Situation): KeptLook | undefined {
  const imported = homeFolder(env) && importLoadedP10k(Draft.of("zsh", env));
  if (!imported) return undefined;
  const { toml: text, losses, source: file } = imported;
  return { id: "p10k", label: "Keep my Powerlevel10k look", about: fromHome(file, env), path, text, losses };
}

/** The situation with the looks that the user can keep. The one on the screen now comes first. */
function withLooks(situation: Situation): Situation {
  const faults: string[] = [];
  const attempt = (find: (situation: Situation) => KeptLook | undefined): KeptLook | undefined => {
    try {
      return find(situation);
    } catch (error) {
      faults.push(`This look cannot be kept: ${messageOf(error)}`);
      return undefined;
    }
  };
  const [own, p10k] = [attempt(ownLook), attempt(p10kLook)];
  const extendsStarship = own && configOf(own.text, situation).source.starshipFiles?.length;
  const others = [extendsStarship ? undefined : starshipLook(situation), p10k?.text === own?.text ? undefined : p10k];
  const looks = [own, ...(situation.startUp?.oldPrompt === P10K ? others.reverse() : others)];
  return { ...situation, looks: looks.filter((look) => look !== undefined), faults };
}

/** Finds what is known before the first question. Throws at once when there is no place for a config. */
export function findSituation(request: Request, shell: Shell | undefined, isLoaded: boolean): Situation {
  const own = findOwnFile(request);
  // A file that PROMPT_CONFIG names is the place, even before it exists.
  const [first] = configCandidates(request.env);
  const path = first && !isStarshipFile(first, request.env) ? first : own.path;
  const startUp = shell && findStartUpFile(shell, request.env);
  return withLooks({ request, shell, isLoaded, startUp, own, path, looks: [], faults: [] });
}
