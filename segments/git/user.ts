import { flag, format, list, type OptionsOf, style, table, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { matchesAny } from "../../src/system/glob.ts";
import type { Author } from "../../src/vcs/git/author.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { type Collected, defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { shownRepository } from "./shared.ts";

const options = {
  format: format("as [$symbol$identity]($style) ", "Its format"),
  symbol: format("", "Its symbol"),
  style: style("bold yellow", "Its style"),
  aliases: table(
    {},
    "Emails or names, and the text to show for each; `*` matches any text, and the first match applies",
  ),
  only_unusual: flag(
    false,
    "Hide it when the name and email are those that your git config gives outside any repository",
  ),
  ignore_users: list([], "Emails or names for which it is hidden; `*` matches any text"),
  missing: text("no identity", "`$identity` when git has no name or email, and would refuse to commit"),
  disabled: OFF_BY_DEFAULT,
  timeout: TIMEOUT,
};

/** Only `*` is special, since the names of bots hold brackets. */
function matches(pattern: string, { name, email }: Author): boolean {
  const glob = pattern.toLowerCase().replace(/[?[\]{}!\\]/g, "\\$&");
  return [email, name].some((each) => matchesAny([glob], each.toLowerCase()));
}

async function collectUser(
  context: Context,
  repository: Repository,
  chosen: OptionsOf<typeof options>,
): Promise<Collected> {
  const { readAuthor } = require<typeof import("../../src/vcs/git/author.ts")>("../../src/vcs/git/author.ts");
  const [author, usual] = await Promise.all([
    readAuthor(context, repository, "here"),
    chosen.only_unusual ? readAuthor(context, repository, "usual") : undefined,
  ]);
  if (!author) {
    context.explain("git would refuse to commit here; set user.name and user.email with `git config`");
    return { identity: chosen.missing };
  }
  const whole = `${author.name} <${author.email}>`;
  context.explain(`a commit here would be by ${whole}`);
  if (Bun.deepEquals(author, usual) || chosen.ignore_users.some((pattern) => matches(pattern, author)))
    return undefined;
  const alias = Object.entries(chosen.aliases).find(([pattern]) => matches(pattern, author))?.[1];
  return { ...author, alias, identity: alias ?? whole };
}

export const gitUser = defineSegment({
  name: "git_user",
  system: "git",
  about: "The name and email that a git commit made here would carry as its author",
  options,
  variables: {
    identity: "The alias, or else the name and email",
    name: "The author's name",
    email: "The author's email",
    alias: "The text from `aliases`, where one matches",
  },
  dependsOn: "files",
  collect: (context, chosen) => {
    const repository = shownRepository(context);
    return repository && collectUser(context, repository, chosen);
  },
});
