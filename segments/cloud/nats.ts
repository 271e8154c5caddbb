import { format, style } from "../../config/options.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { isFile } from "../../src/system/files/files.ts";
import { resolve } from "../../src/system/files/paths.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";

export const nats = defineSegment({
  name: "nats",
  role: "warning",
  about: "The selected NATS context",
  options: {
    format: format("[$symbol($name )]($style)", "Its format"),
    symbol: format("✉️ ", "Its symbol"),
    style: style("bold purple", "Its style"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { name: "The context's name" },
  dependsOn: "files",
  // `nats context info` would print the context's credentials, and may run other tools to fetch them.
  collect: (context) => {
    const folder = xdgFolder(context.env, "CONFIG");
    const name = folder && (context.env.NATS_CONTEXT || context.read(`${folder}/nats/context.txt`)?.trim());
    return folder && name && isFile(resolve(folder, `nats/context/${name}.json`)) ? { name } : undefined;
  },
});
