import { expect, test } from "bun:test";
import { withPrograms } from "../../support/neighbours.ts";
import { Sandbox } from "../../support/sandbox.ts";

const SCRIPT = "touch ran\n";
const sandbox = (options = "") => new Sandbox(`[direnv]\ndisabled = false\n${options}`).files({ ".envrc": SCRIPT });
const withStandIn = (options = "") => sandbox(options).tool("direnv", "touch ran");
const sha256 = (text: string) => Bun.SHA256.hash(text, "hex");

test("it follows the real direnv", async () => {
  const box = withPrograms(sandbox(), "direnv");
  expect(await box.render("$direnv")).toBe("direnv not loaded/not allowed ");
  box.sh("direnv allow");
  expect(await box.render("$direnv")).toBe("direnv not loaded/allowed ");
  expect(box.sh("ls")).toBe("");
  const env = JSON.parse(box.sh("direnv export json"));
  expect(await box.cd("below").render("$direnv", { env })).toBe("direnv loaded/allowed ");
  expect(await box.files({ "../.envrc": "changed" }).render("$direnv", { env })).toBe("direnv not loaded/not allowed ");
});

test("it follows direnv's records, and runs nothing", async () => {
  const box = withStandIn();
  const path = box.path(".envrc");
  const env = { DIRENV_FILE: path };
  expect(await box.render("$direnv", { env })).toBe("direnv not loaded/not allowed ");
  box.files({ [`~/.local/share/direnv/allow/${sha256(`${path}\n${SCRIPT}`)}`]: path });
  expect(await box.render("$direnv", { env })).toBe("direnv loaded/allowed ");
  box.files({ [`~/.local/share/direnv/deny/${sha256(`${path}\n`)}`]: path });
  expect(await box.render("$direnv", { env })).toBe("direnv not loaded/denied ");
  expect(box.sh("ls")).toBe("");
});

test.each([
  ["prefix = ['~/pro']", "allowed"],
  ["exact = ['~/project']", "allowed"],
  ["exact = ['~/project/.envrc']", "allowed"],
  ["exact = ['~/']", "not allowed"],
])("the whitelist %s", async (rule, expected) => {
  const box = withStandIn("format = '$allowed'").files({ "~/.config/direnv/direnv.toml": `[whitelist]\n${rule}` });
  expect(await box.render("$direnv")).toBe(expected);
});

test("a .env counts only with load_dotenv", async () => {
  const box = withStandIn("format = '$rc_path'\ndetect_files = ['.env']").cd("app").files({ ".env": "" });
  expect(await box.render("$direnv")).toBe(box.path("../.envrc"));
  box.files({ "~/.config/direnv/direnv.toml": "[global]\nload_dotenv = true" });
  expect(await box.render("$direnv")).toBe(box.path(".env"));
});

test("it is hidden where direnv is not installed", async () => {
  expect(await sandbox().render("$direnv", { env: { PATH: "/nowhere" } })).toBe("");
});
