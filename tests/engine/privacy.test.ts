import { expect, test } from "bun:test";
import { EXECUTABLE } from "../../scripts/build.ts";
import { explanation } from "../segments/vcs/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const SECRET = "hunter2secret";
/** These are meant to reach the network or another program, or need a table of their own. */
const LEFT_OUT = ["public_ip", "sudo", "custom", "env_var", "zsh"];

/** Every segment on, in a repository, with a secret wherever a tool keeps one. */
function everythingOn() {
  const box = new Sandbox();
  const listed = box.prompt(["module", "--list"]).stdout.trim().split("\n");
  const names = listed.filter((name) => !LEFT_OUT.includes(name));
  const enabled = names.map((name) => `${name}.disabled = false\n`).join("");
  box.config(`format = '$${names.join("$")}'\ncommand_timeout = 30000\nfit_to_width = false\n${enabled}`);
  box.tool("node", "echo v20.0.0; env").files({
    "package.json": "{}",
    Dockerfile: "",
    "Pulumi.yaml": "name: shop",
    "~/.aws/credentials": `[work]\naws_access_key_id = ${SECRET}\naws_secret_access_key = ${SECRET}`,
    "~/.kube/config": `current-context: cluster\ncontexts: [{ name: cluster }]\nusers: [{ user: { token: ${SECRET} } }]`,
    "~/.pulumi/credentials.json": `{"current": "a", "accounts": {"a": {"username": "me", "accessToken": "${SECRET}"}}}`,
    "~/.config/openstack/clouds.yaml": `clouds: [{ password: ${SECRET}`,
  });
  box.sh(`git init -qb main; git remote add origin http://me:${SECRET}@127.0.0.1:9/x`);
  Object.assign(box.env, {
    AWS_PROFILE: "work",
    AWS_SESSION_TOKEN: SECRET,
    NODE_AUTH_TOKEN: SECRET,
    OS_CLOUD: "stack",
    DOCKER_HOST: `ssh://me:${SECRET}@127.0.0.1`,
    https_proxy: `http://me:${SECRET}@127.0.0.1:9`,
  });
  return box;
}

test("no secret reaches the prompt, its explanation or the cache", () => {
  const box = everythingOn();
  const { stdout, stderr } = box.prompt(["print", "--wait", "--shell", "plain"]);
  for (const shown of ["work", "cluster", "me@127.0.0.1", "v20.0.0", "main"]) expect(stdout).toContain(shown);
  const cached = box.sh("find ~/.cache -type f -exec cat {} +");
  expect(cached).toContain("20.0.0");
  expect(stdout + stderr + cached + box.prompt(["explain", "--wait", "--json"]).stdout).not.toContain(SECRET);
  expect(box.sh("find ~/.cache/prompt -perm -040 -o -perm -004")).toBe("");
});

test.skipIf(!Bun.which("strace"))("no network socket is opened unless asked for (needs strace)", () => {
  const box = everythingOn();
  const { stderr } = box.run(["strace", "-f", "-e", "trace=socket,execve", EXECUTABLE, "print", "--wait"]);
  expect(stderr).toMatch(/execve\("[^"]*git"/);
  expect(stderr).not.toContain("AF_INET");
});

test.each([
  ["nodejs", ".node-version"],
  ["nodejs", ".tool-versions"],
  ["hg_branch", ".hg/branch"],
])("%s does not read a secret through a link at %s", async (name, file) => {
  const box = new Sandbox("hg_branch.disabled = false").tool("node", "echo v20.0.0");
  box.files({ "package.json": "{}", ".hg/": "", "~/.netrc": `${SECRET} ${SECRET}` });
  box.sh(`chmod 600 ~/.netrc; ln -s ~/.netrc ${file}`);
  expect(await box.render(`$${name}`)).not.toContain(SECRET);
  expect(await explanation(box, name)).toContain(`${file} links to a private file outside its folder`);
  expect(box.run(["grep", "-r", SECRET, box.path("~/.cache")]).stdout).toBe("");
});

test.each([
  ["own", "600"],
  ["../shared", "644"],
])("a pin may link to %s, of mode %s", async (target, mode) => {
  const box = new Sandbox().tool("node", "echo v$(cat .node-version)");
  box.files({ "package.json": "{}", [target]: "18.1.0" }).sh(`chmod ${mode} ${target}; ln -s ${target} .node-version`);
  expect(await box.render("$nodejs")).toContain("v18.1.0");
});
