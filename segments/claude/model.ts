import { format, style, table } from "../../config/options.ts";
import { textAt } from "../../src/system/documents/documents.ts";
import { defineSegment } from "../define.ts";
import { sessionPart } from "./session.ts";

export const claudeModel = defineSegment({
  name: "claude_model",
  about: "The model that Claude Code is using",
  options: {
    format: format("[$symbol$model]($style) ", "Its format"),
    symbol: format("🤖 ", "Its symbol"),
    style: style("bold blue", "Its style"),
    model_aliases: table({}, "What to show for a model, by its id or its name"),
  },
  readsInput: true,
  variables: { model: "The model's name", model_id: "Its id", effort: "The level of reasoning effort" },
  collect: (context, { model_aliases: aliases }) => {
    const model = sessionPart(context, "model");
    if (!model) return undefined;
    const id = textAt(model, "id") ?? "";
    const name = textAt(model, "display_name") ?? id;
    return {
      model: aliases[id] ?? aliases[name] ?? name,
      model_id: id,
      effort: textAt(sessionPart(context, "effort"), "level"),
    };
  },
});
