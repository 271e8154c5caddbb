import { describe, expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { Sandbox } from "../../support/sandbox.ts";

describe("terraform", () => {
  const VERSION = "[terraform]\nformat = '$version $workspace'\n";
  const terraform = Bun.which("terraform");

  test.each([
    [{}, {}, ""],
    [{ "main.tf": "" }, {}, "via 💠 default "],
    [{ ".terraform/environment": "staging\n" }, {}, "via 💠 staging "],
    [{ ".terraform/environment": "staging" }, { TF_WORKSPACE: "prod" }, "via 💠 prod "],
    [{ "a.tfplan": "", "data/environment": "lab" }, { TF_DATA_DIR: "data" }, "via 💠 lab "],
  ])("with %j and %j", async (files, env, expected) => {
    const box = new Sandbox().files(files).tool("terraform", "touch ~/ran");
    expect(await box.render("$terraform", { env })).toBe(expected);
    expect(await Bun.file(box.path("~/ran")).exists()).toBe(false);
  });

  test("a link in place of the workspace is not followed", async () => {
    const box = new Sandbox().files({ ".terraform/": "", "~/token": "secret" });
    symlinkSync(box.path("~/token"), box.path(".terraform/environment"));
    expect(await box.render("$terraform")).toBe("");
  });

  test("the version comes from the first command that answers, with no update check", async () => {
    const box = new Sandbox(VERSION).files({ "main.tf": "" }).tool("terraform", "exit 1");
    box.tool("tofu", '[ "$CHECKPOINT_DISABLE" ] && printf "OpenTofu v1.7.2\\non linux_amd64\\n"');
    expect(await box.render("$terraform")).toBe("v1.7.2 default");
    box
      .config(`${VERSION}commands = [["mine"]]\nversion_format = "$major.$minor"`)
      .tool("mine", "echo Terraform v0.12.14");
    expect(await box.render("$terraform")).toBe("0.12 default");
  });

  test.skipIf(!terraform)(
    "it follows the real terraform (needs terraform)",
    async () => {
      const box = new Sandbox(VERSION).files({ "main.tf": "" });
      symlinkSync(terraform as string, `${box.bin}/terraform`);
      const report = box.sh("export CHECKPOINT_DISABLE=1; terraform workspace new lab >&2; terraform version -json");
      expect(await box.render("$terraform")).toBe(`v${JSON.parse(report).terraform_version} lab`);
    },
    60_000,
  );
});

describe("pulumi", () => {
  const project = (config = "") => {
    const box = new Sandbox(config);
    const workspace = `shop-${Bun.SHA1.hash(box.path("Pulumi.yaml"), "hex")}-workspace.json`;
    return box.files({
      "Pulumi.yaml": "name: shop\nruntime: nodejs\n",
      [`~/.pulumi/workspaces/${workspace}`]: '{"stack": "dev"}',
      "~/.pulumi/credentials.json":
        '{"current": "b", "accounts": {"a": {"username": "other"}, "b": {"username": "me"}}}',
    });
  };

  test.each([
    ["", ".", {}, "via \uf1b2 me@dev "],
    ["", "src/deep", {}, "via \uf1b2 me@dev "],
    ["", "~/elsewhere", {}, ""],
    ["pulumi.search_upwards = false", "src", {}, ""],
    ["", ".", { PULUMI_STACK: "prod" }, "via \uf1b2 me@prod "],
    ["", ".", { PULUMI_HOME: "/nowhere" }, "via \uf1b2  "],
  ])("with %j in %s and %j", async (config, folder, env, expected) => {
    expect(await project(config).cd(folder).render("$pulumi", { env })).toBe(expected);
  });

  test.each([
    ["", {}, "signed-in"],
    ["backend: { url: a }", {}, "own"],
    ["backend: { url: a }", { PULUMI_BACKEND_URL: "c" }, "dev"],
  ])("a stack for each backend, with %j and %j", async (backend, env, expected) => {
    const box = project("pulumi.format = '$stack'").files({ "Pulumi.yaml": `name: shop\n${backend}` });
    box.sh(`cd ~/.pulumi/workspaces; echo '{"stack": "dev", "stacks": {"a": "own", "b": "signed-in"}}' >"$(ls)"`);
    expect(await box.render("$pulumi", { env })).toBe(expected);
  });

  test("through a link", async () => {
    const box = project();
    symlinkSync(box.directory, box.path("~/link"));
    expect(await box.cd("~/link").render("$pulumi")).toBe("via \uf1b2 me@dev ");
  });

  test("the version, with no update check", async () => {
    const box = project("pulumi.format = '$version'");
    box.tool("pulumi", '[ "$PULUMI_SKIP_UPDATE_CHECK" ] && echo v3.40.1-beta.17+abc.dirty');
    expect(await box.render("$pulumi")).toBe("v3.40.1-beta");
  });
});
