import { expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { withPrograms } from "../../support/neighbours.ts";
import { Sandbox } from "../../support/sandbox.ts";

const sandbox = (config = "") => new Sandbox(`mise.disabled = false\n${config}`).files({ "mise.toml": "" });
const OLD_MISE = '[ "$1" = doctor ] && touch ran';

test.each([
  [0, "on mise healthy "],
  [1, "on mise unhealthy "],
])("doctor runs offline in safe mode, and exits with %d", async (code, expected) => {
  const box = sandbox().tool(
    "mise",
    `[ "$1" = settings ] && exec echo true\necho $MISE_SAFE$MISE_OFFLINE >ran\nexit ${code}`,
  );
  expect(await box.render("$mise")).toBe(expected);
  expect(box.sh("cat ran")).toBe("11\n");
  expect(await box.cd("below").render("$mise")).toBe("");
});

test("a mise with no safe mode is kept out of a project that is not trusted", async () => {
  const box = sandbox().tool("mise", OLD_MISE);
  expect(await box.render("$mise")).toBe("on mise  ");
  expect(box.sh("ls")).toBe("mise.toml\n");
  expect(await sandbox("trusted_paths = ['~/project']").tool("mise", OLD_MISE).render("$mise")).toBe(
    "on mise healthy ",
  );
});

test("a link in a trusted folder does not lend its trust to where it leads", async () => {
  const box = sandbox("trusted_paths = ['~/work']").tool("mise", OLD_MISE).files({ "~/work/": "" });
  symlinkSync(box.directory, box.path("~/work/link"));
  expect(await box.render("$mise", { directory: box.path("~/work/link") })).toBe("on mise  ");
  expect(box.sh("ls")).toBe("mise.toml\n");
});

test("the real mise runs no template", async () => {
  const box = sandbox().files({ "mise.toml": `env.X = "{{ exec(command='touch ran') }}"\ntools.node = "20.0.0"` });
  withPrograms(box, "mise");
  const env = { MISE_TRUSTED_CONFIG_PATHS: box.directory };
  expect(await box.render("$mise", { env })).toMatch(/^on mise (unhealthy)? $/);
  expect(box.sh("ls")).toBe("mise.toml\n");
});
