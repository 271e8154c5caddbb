import { defineReader } from "../toolchain.ts";

export const rust = defineReader({
  options: {},
  read: async ({ context, uses, probe, version }) => {
    if (!uses("version", "numver", "toolchain")) return {};
    let found = await probe();
    if (!found.version && !found.missing) {
      const { rustOverride } = require<typeof import("../probe/managers/rustup.ts")>("../probe/managers/rustup.ts");
      const pin = rustOverride(context);
      found = { missing: pin, pin };
    }
    let toolchain = found.pin;
    if (!toolchain && found.version && uses("toolchain")) {
      toolchain = (await probe({ command: ["rustc", "-Vv"], pattern: /^host: (?<host>\S+)/m })).host;
    }
    return { version: version(found), numver: found.version && `v${found.version.split("-")[0]}`, toolchain };
  },
});
