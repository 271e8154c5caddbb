import apollo from "./apollo.toml" with { type: "text" };
import bullet from "./bullet.toml" with { type: "text" };
import classic from "./classic.toml" with { type: "text" };
import compact from "./compact.toml" with { type: "text" };
import defaultPreset from "./default.toml" with { type: "text" };
import euclid from "./euclid.toml" with { type: "text" };
import frame from "./frame.toml" with { type: "text" };
import fromScratch from "./from-scratch.toml" with { type: "text" };
import gitPromptKit from "./git-prompt-kit.toml" with { type: "text" };
import lean from "./lean.toml" with { type: "text" };
import minimal from "./minimal.toml" with { type: "text" };
import mkprompt from "./mkprompt.toml" with { type: "text" };
import plain from "./plain.toml" with { type: "text" };
import powerline from "./powerline.toml" with { type: "text" };
import promptline from "./promptline.toml" with { type: "text" };
import ps1GitEfficient from "./ps1-git-efficient.toml" with { type: "text" };
import pure from "./pure.toml" with { type: "text" };
import rainbow from "./rainbow.toml" with { type: "text" };
import truncatedPath from "./truncated-path.toml" with { type: "text" };
import yazpt from "./yazpt.toml" with { type: "text" };
import yazptDense from "./yazpt-dense.toml" with { type: "text" };
import yazptElementary from "./yazpt-elementary.toml" with { type: "text" };
import yazptJakshin from "./yazpt-jakshin.toml" with { type: "text" };
import yazptSapphire from "./yazpt-sapphire.toml" with { type: "text" };
import yazptSpearmint from "./yazpt-spearmint.toml" with { type: "text" };
import yazptYolo from "./yazpt-yolo.toml" with { type: "text" };
import zygal from "./zygal.toml" with { type: "text" };
import zygalBlue from "./zygal-blue.toml" with { type: "text" };
import zygalGreen from "./zygal-green.toml" with { type: "text" };
import zygalRed from "./zygal-red.toml" with { type: "text" };

/** The TOML of each shipped preset, in the order of the gallery. */
export const PRESETS: Readonly<Record<string, string>> = {
  rainbow,
  classic,
  lean,
  default: defaultPreset,
  plain,
  powerline,
  frame,
  pure,
  minimal,
  yazpt,
  "yazpt-dense": yazptDense,
  "yazpt-elementary": yazptElementary,
  "yazpt-jakshin": yazptJakshin,
  "yazpt-sapphire": yazptSapphire,
  "yazpt-spearmint": yazptSpearmint,
  "yazpt-yolo": yazptYolo,
  apollo,
  zygal,
  "zygal-blue": zygalBlue,
  "zygal-green": zygalGreen,
  "zygal-red": zygalRed,
  promptline,
  "git-prompt-kit": gitPromptKit,
  mkprompt,
  euclid,
  "ps1-git-efficient": ps1GitEfficient,
  bullet,
  "truncated-path": truncatedPath,
  "from-scratch": fromScratch,
  compact,
};

/** A preset's description, which is the comment on its first line. */
export function describePreset(name: string): string {
  return /^# (.*)/.exec(PRESETS[name] ?? "")?.[1] ?? "";
}
