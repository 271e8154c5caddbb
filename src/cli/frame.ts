import { handOverLateWork } from "../engine/one-shot.ts";
import { shellsWith } from "../request/shells.ts";
import { FirstPromptSaver } from "../resident/first-prompt/saver.ts";
import { MessageReader, serializeReply } from "../resident/protocol.ts";
import { renewScript } from "../resident/script-renewal.ts";
import { ShellState } from "../resident/shell-state.ts";
import { singleReply } from "../resident/single-reply.ts";
import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import { write } from "../system/stdio/output.ts";
import { type Command, requireChoice } from "./command.ts";
import { COMMAND_NAMES } from "./commands.ts";

export const frameCommand: Command = {
  summary: "Answer one request of a shell that has no resident",
  internal: true,
  operands: { usage: "SHELL", min: 1, max: 1 },
  flags: {},
  examples: [],
  run: async ({ operands: [shell = ""] }) => {
    const state = new ShellState(requireChoice("shell", shell, shellsWith("hasResident")));
    for (const message of new MessageReader().read(readDescriptor(0, "the request", 16 * MIB))) state.take(message);
    const { reply, render } = await singleReply(state);
    write(serializeReply({ ...reply, ...renewScript(state, render.config, COMMAND_NAMES) }));
    handOverLateWork(render);
    await new FirstPromptSaver(state).save();
    return 0;
  },
};
