import { flag, format, integer, style, text } from "../../config/options.ts";
import { messageOf } from "../../src/system/errors.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { STATE_STYLES, shownRepository } from "./shared.ts";

export const gitCommit = defineSegment({
  name: "git_commit",
  system: "git",
  about: "The current git commit, and its tag",
  options: {
    format: format("[\\($hash$tag\\)]($style) ", "Its format"),
    style: style("green bold", "Its style"),
    ...STATE_STYLES,
    commit_hash_length: integer(7, "characters", "How many digits of the hash to show"),
    only_detached: flag(true, "Show it only when HEAD is detached"),
    tag_disabled: flag(true, "Leave `tag` empty"),
    tag_symbol: text(" \u{1f3f7}  ", "Shown before the tag"),
    tag_max_candidates: integer(
      0,
      "tags",
      "Above 0, show the nearest earlier tag for a commit that has none, looking at this many tags",
    ),
    timeout: TIMEOUT,
  },
  variables: { hash: "The start of the commit's hash", tag: "`tag_symbol` and the tag, when there is one" },
  dependsOn: "files",
  collect: (context, options) => {
    const repository = shownRepository(context);
    if (!repository) return undefined;
    const { enter, hasStateStyle, styleByStatus } = require<typeof import("./enter.ts")>("./enter.ts");
    const { readBranch, readCommit } = require<typeof import("../../src/vcs/git/refs.ts")>("../../src/vcs/git/refs.ts");
    return enter(context, repository).then(async () => {
      if (options.only_detached && (await readBranch(context, repository))) return undefined;
      const commit = await readCommit(context, repository);
      const hash = commit?.slice(0, Math.max(0, options.commit_hash_length));
      if (!commit || (options.tag_disabled && !hasStateStyle(options))) return { hash };
      await enter(context, repository, commit);
      context.provisional({ hash });
      const without =
        (part: string) =>
        (error: unknown): undefined =>
          void context.explain(`the ${part} is unknown: ${messageOf(error)}`);
      const findTag = (): Promise<string | undefined> =>
        require<typeof import("../../src/vcs/git/tag.ts")>("../../src/vcs/git/tag.ts").readTag(
          context,
          repository,
          commit,
          Math.max(0, options.tag_max_candidates),
        );
      const found = options.tag_disabled ? undefined : await findTag().catch(without("tag"));
      const tag = found ? options.tag_symbol + found : undefined;
      context.provisional({ hash, tag });
      return { hash, tag, style: await styleByStatus(context, repository, options).catch(without("status")) };
    });
  },
});
