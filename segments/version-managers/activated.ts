// Managers that say in a variable what they have activated.
import { flag } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { readFolder } from "../../src/system/files/files.ts";
import { ancestors, basename } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";
import { versionFormat } from "../toolchains/version.ts";
import { withVersion } from "../toolchains/with-version.ts";
import { lookOptions } from "./choice.ts";

const PERL_FILE = /^(cpanfile|\.perltidyrc|(MY)?META\.(yml|json)|(Makefile|Build)\.PL|[^.].*\.(pl|pm|t|pod))$/;

/** Splits a name such as `ruby-3.3.0` at its first dash. */
function engineAndVersion(name: string): { engine: string | undefined; version: string } {
  const dash = name.indexOf("-");
  return { engine: dash < 0 ? undefined : name.slice(0, dash), version: name.slice(dash + 1) };
}

export const rvm = defineSegment({
  name: "rvm",
  about: "The Ruby that RVM has activated",
  options: lookOptions("rb ", "red"),
  variables: { version: "The version", engine: "The implementation, such as `jruby`", gemset: "The gemset" },
  triggers: { variables: ["GEM_HOME"] },
  dependsOn: "files",
  collect: ({ env }) => {
    if (!env.GEM_HOME || !/rvm[^/]*\/gems\//.test(env.GEM_HOME)) return undefined;
    const [ruby = "", gemset] = basename(env.GEM_HOME).split(env.rvm_gemset_separator || "@");
    return { ...engineAndVersion(ruby), gemset };
  },
});

export const chruby = defineSegment({
  name: "chruby",
  about: "The Ruby that chruby has activated",
  options: lookOptions("", "red", "$engine( $version)"),
  variables: { version: "The version", engine: "The implementation, such as `ruby` or `jruby`" },
  triggers: { variables: ["RUBY_ENGINE"] },
  dependsOn: "files",
  collect: ({ env }) => (env.RUBY_ENGINE ? { engine: env.RUBY_ENGINE, version: env.RUBY_VERSION } : undefined),
});

/** The home's own scripts do not make a project of all that is below it. */
function isInPerlProject({ request, home }: Context): boolean {
  const folders = ancestors(request.directory);
  const top = folders.findIndex((folder) => folder === home || folder === "/");
  return folders
    .slice(0, Math.max(1, top))
    .some((folder) => readFolder(folder)?.some(({ name }) => PERL_FILE.test(name)));
}

export const perlbrew = defineSegment({
  name: "perlbrew",
  about: "The Perl that perlbrew has activated",
  options: {
    ...lookOptions("perl ", "blue"),
    project_only: flag(true, "Show it only in and below a folder that holds Perl files"),
  },
  variables: { version: "The version", engine: "What stands before the version in its name, such as `perl`" },
  triggers: { variables: ["PERLBREW_PERL"] },
  dependsOn: "files",
  collect: (context, { project_only }) => {
    const name = context.env.PERLBREW_PERL;
    return name && (!project_only || isInPerlProject(context)) ? engineAndVersion(name) : undefined;
  },
});

export const nodeenv = defineSegment({
  name: "nodeenv",
  about: "The active Node.js environment of nodeenv",
  options: { ...lookOptions("node ", "green", "$name"), version_format: versionFormat() },
  variables: { name: "The environment's name", version: "The version of Node.js" },
  triggers: { variables: ["NODE_VIRTUAL_ENV"] },
  dependsOn: "files",
  collect: (context, options) => {
    const folder = context.env.NODE_VIRTUAL_ENV;
    const probe = { command: ["node", "--version"], pattern: /v(?<version>\d\S*)/ };
    return folder ? withVersion(context, options, { name: basename(folder) }, [probe]) : undefined;
  },
});
