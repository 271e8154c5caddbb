// Versions that a project states in its own files. Their tools would install or run what the project names, if asked.
import { flag, option } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { readDocument, textAt } from "../../src/system/documents/documents.ts";
import { linkStat, realPath } from "../../src/system/files/files.ts";
import { ancestors, dirname, join, resolve } from "../../src/system/files/paths.ts";
import { readProjectText } from "../../src/system/files/project-file.ts";
import { MIB } from "../../src/system/limits.ts";
import { defineSegment } from "../define.ts";
import { CHOICE_OPTIONS, CHOICE_VARIABLES, lookOptions, SOURCE_LIST, shownChoice } from "./choice.ts";

/** The link into fvm's store, where it is now and where version 0 kept it. */
const FVM_LINKS = [".fvm/flutter_sdk", "fvm"];
const LARAVEL_SOURCE = "vendor/laravel/framework/src/Illuminate/Foundation/Application.php";

function flutterVersionIn(folder: string): string | undefined {
  for (const link of FVM_LINKS.map((name) => join(folder, name))) {
    const target = linkStat(link)?.isSymbolicLink() ? realPath(link) : undefined;
    const version = target && /\/versions\/([^/]+)(\/bin\/flutter)?$/.exec(target)?.[1];
    if (version) return version;
  }
  return textAt(readDocument(join(folder, ".fvmrc"), "json"), "flutter");
}

export const fvm = defineSegment({
  name: "fvm",
  about: "The version of Flutter that fvm has chosen for the project",
  options: lookOptions("flutter ", "blue"),
  variables: { version: "The version or channel" },
  dependsOn: "files",
  collect: (context) => {
    for (const folder of context.physicalDirectory ? ancestors(context.physicalDirectory) : []) {
      const version = flutterVersionIn(folder);
      if (version) return { version };
    }
    return undefined;
  },
});

function stackChoice(path: string | undefined): string | undefined {
  const project = path && readDocument(path, "yaml");
  const named = ["compiler", "snapshot", "resolver"].map((key) => textAt(project, key)).find(Boolean);
  // Stack writes a snapshot of Stackage's as a URL too.
  const [, series, parts] = /\/(lts|nightly)\/([\d/]+)\.yaml$/.exec(urlOf(project) ?? named ?? "") ?? [];
  return parts ? `${series}-${parts.replaceAll("/", series === "lts" ? "." : "-")}` : named;
}

function urlOf(project: unknown): string | undefined {
  if (textAt(project, "compiler")) return undefined;
  return textAt(project, "snapshot", "url") ?? textAt(project, "resolver", "url");
}

function stackRoot({ env, home }: Context): string | undefined {
  return env.STACK_ROOT || (home && `${home}/.stack`);
}

export const haskellStack = defineSegment({
  name: "haskell_stack",
  about: "The compiler, or else the snapshot, that Stack uses here",
  options: {
    ...lookOptions("stack ", "yellow"),
    sources: option(SOURCE_LIST, ["shell", "local"], CHOICE_OPTIONS.sources.about),
    always_show: flag(true, CHOICE_OPTIONS.always_show.about),
  },
  variables: CHOICE_VARIABLES,
  dependsOn: "files",
  collect: (context, options) => {
    const [chosen, root] = [context.env.STACK_YAML, stackRoot(context)];
    const requested = {
      shell: stackChoice(chosen && resolve(context.request.directory, chosen)),
      local: stackChoice(context.findUp("stack.yaml")),
      global: stackChoice(root && `${root}/global-project/stack.yaml`),
    };
    return shownChoice(context, requested, { ...options, show_system: true });
  },
});

export const laravel = defineSegment({
  name: "laravel",
  about: "The version of Laravel that the project has installed",
  options: lookOptions("laravel ", "red"),
  variables: { version: "The version" },
  dependsOn: "files",
  collect: (context) => {
    const artisan = context.findUp("artisan");
    const source = artisan && readProjectText(join(dirname(artisan), LARAVEL_SOURCE), MIB);
    const version = source && /\bconst (?:string )?VERSION = '([^']+)'/.exec(source)?.[1];
    return version ? { version } : undefined;
  },
});
