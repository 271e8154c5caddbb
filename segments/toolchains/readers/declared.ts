// Toolchains whose projects state the version. Their own tools (daml, stack, lix) would install it if asked.

import { ignored } from "../../../config/options.ts";
import { defineReader } from "../toolchain.ts";
import { versionFormat } from "../version.ts";
import { projectValue } from "./project-files.ts";

export const daml = defineReader({
  options: {},
  read: ({ context, version }) => ({
    version: version({
      version: context.env.DAML_SDK_VERSION || projectValue(context, "daml.yaml", "yaml", "sdk-version"),
    }),
  }),
});

export const haskell = defineReader({
  options: {
    version_format: ignored({ ...versionFormat(), about: "Accepted from Starship, where it has no effect either" }),
  },
  read: async ({ context, listing, uses, probe }) => {
    let snapshot: string | undefined;
    if (listing.files.has("stack.yaml")) {
      const named = ["resolver", "snapshot"]
        .map((key) => projectValue(context, "stack.yaml", "yaml", key))
        .find(Boolean);
      snapshot = named && /^(lts|nightly|ghc)/.test(named) ? named : "<custom snapshot>";
    }
    const found = uses("ghc_version") || (uses("version") && !snapshot) ? await probe() : {};
    const compiler = found.version ?? found.missing;
    return { version: snapshot ?? compiler, snapshot, ghc_version: compiler };
  },
});

export const haxe = defineReader({
  options: {},
  read: async ({ context, uses, probe, version }) => {
    if (!uses("version")) return {};
    const declared = projectValue(context, ".haxerc", "json", "version");
    return { version: version(declared && !/[/\\]/.test(declared) ? { version: declared } : await probe()) };
  },
});
