import { expect, test } from "bun:test";
import { Resident } from "../../support/resident.ts";
import { Sandbox } from "../../support/sandbox.ts";

function repository(keys = "") {
  const box = new Sandbox(`format = "$git_user"\n[git_user]\ndisabled = false\nformat = "$identity"\n${keys}`);
  Object.assign(box.env, { GIT_AUTHOR_NAME: undefined, GIT_AUTHOR_EMAIL: undefined });
  box.files({
    "~/.gitconfig": "[user]\nname = Home\nemail = home@example.org\nuseConfigOnly = true\n",
    "~/work": "[user]\nemail = Me@Work.example\n",
  });
  box.sh("git init -qb main");
  return box;
}

const FOR_THIS_FOLDER = "git config --global includeIf.gitdir:~/project/.path ~/work";

test("a resident follows each source of the author, and agrees with a real commit", async () => {
  const box = repository();
  await using resident = new Resident(box);
  const seen = new Set();
  for (const step of [
    "",
    FOR_THIS_FOLDER,
    "git config -f ~/work user.name ' <Odd> $(name). '",
    "git config --global includeIf.onbranch:side.path ~/side; git config -f ~/side user.name Side; git checkout -qb side",
    "git checkout -q main; git config user.email local@example.org",
    "git config --global author.email author@example.org",
    { GIT_AUTHOR_NAME: "日本" },
    { GIT_AUTHOR_EMAIL: "variable@example.org" },
  ]) {
    if (typeof step === "string") box.sh(step);
    else Object.assign(box.env, step);
    const drawn = await resident.settled();
    expect(drawn).toBe(box.sh("git commit -qm x --allow-empty; git log -1 --format='%an <%ae>'").trim());
    seen.add(drawn);
  }
  expect(seen.size).toBe(8);
});

test("only_unusual shows it where a folder, the repository or a variable changes the author", async () => {
  const box = repository("only_unusual = true");
  expect(await box.render("$git_user")).toBe("");
  expect(box.prompt(["explain", "git_user"]).stdout).toContain("git_user.only_unusual false");
  expect(await box.render("$git_user", { env: { GIT_AUTHOR_NAME: "Other" } })).toBe("Other <home@example.org>");
  box.sh(FOR_THIS_FOLDER);
  expect(await box.render("$git_user")).toBe("Home <Me@Work.example>");
  box.sh("git config user.email home@example.org");
  expect(await box.render("$git_user")).toBe("");
});

test("aliases and ignore_users go by the email or the name", async () => {
  const box = repository('aliases = { "*@work.example" = "work", "bot[x]" = "bot" }\nignore_users = ["home@*"]');
  expect(await box.render("$git_user")).toBe("");
  expect(await box.render("$git_user", { env: { GIT_AUTHOR_NAME: "bot[x]", GIT_AUTHOR_EMAIL: "b@c" } })).toBe("bot");
  box.sh(FOR_THIS_FOLDER);
  expect(await box.render("$git_user")).toBe("work");
});

test("it says so where git would refuse to commit, and is hidden outside a repository", async () => {
  const box = repository("only_unusual = true");
  box.sh("git config --global --unset user.email");
  expect(box.run(["git", "commit", "-qm", "x", "--allow-empty"]).code).not.toBe(0);
  expect(await box.render("$git_user")).toBe("no identity");
  expect(await box.cd("~/elsewhere").render("$git_user")).toBe("");
});
