import { list, text } from "../../../config/options.ts";
import { defineReader } from "../toolchain.ts";

export const lua = defineReader({
  options: { lua_binary: text("lua", "The interpreter to ask, such as `luajit`") },
  read: async ({ options, uses, probe, version }) => {
    if (!uses("version")) return {};
    const command = [options.lua_binary, "-v"];
    return { version: version(await probe({ command, pattern: /^\w+ (?<version>\d\S*)/m, pins: [".lua-version"] })) };
  },
});

export const raku = defineReader({
  options: {},
  read: async ({ uses, probe, version }) => {
    const found = uses("version", "vm_version") ? await probe() : {};
    return { version: version(found), vm_version: found.vm?.toLowerCase().replace("moarvm", "moar") };
  },
});

const RUBY_VARIABLES = ["RUBY_VERSION", "RBENV_VERSION"];

export const ruby = defineReader({
  options: { detect_variables: list(RUBY_VARIABLES, "Environment variables that show it") },
  triggers: { variables: RUBY_VARIABLES },
  shows: ({ env }, options) => options.detect_variables.some((name) => env[name] !== undefined),
  read: async ({ context, uses, probe, version }) => ({
    version: uses("version") ? version(await probe()) : undefined,
    // RVM ends the folder of the gems in use with the gemset's name.
    gemset: /\/gems\/[^/@]+@([^/]+)\/?$/.exec(context.env.GEM_HOME ?? "")?.[1],
  }),
});
