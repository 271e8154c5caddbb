import { defineSegment } from "../define.ts";
import { CHOICE_OPTIONS, lookOptions } from "./choice.ts";

export const nvm = defineSegment({
  name: "nvm",
  about: "The version of Node.js that nvm has put on PATH, when it is not its `default`",
  options: {
    ...lookOptions("node ", "green"),
    always_show: CHOICE_OPTIONS.always_show,
    show_system: CHOICE_OPTIONS.show_system,
  },
  variables: { version: "The version, or `system`" },
  triggers: { variables: ["NVM_DIR"] },
  dependsOn: "files",
  collect: (context, options) =>
    context.env.NVM_DIR
      ? require<typeof import("./nvm-choice.ts")>("./nvm-choice.ts").readChoice(context, context.env.NVM_DIR, options)
      : undefined,
});
