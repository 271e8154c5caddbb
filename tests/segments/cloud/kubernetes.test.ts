import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const kubeconfig = (current: string, name = current, namespace = "web") => `apiVersion: v1
kind: Config
current-context: "${current}"
contexts:
- name: ${name}
  context: {cluster: main, user: admin/eu, namespace: ${namespace}}
`;
const sandbox = (options = "") =>
  new Sandbox(`[kubernetes]\ndisabled = false\n${options}`).files({ "~/.kube/config": kubeconfig("gke_shop_prod") });

test("it is off until asked for", async () => {
  expect(await sandbox().config("").render("$kubernetes")).toBe("");
  expect(await sandbox().render("$kubernetes", { shell: "ansi" })).toBe("\x1b[1;36m☸ gke_shop_prod (web)\x1b[0m in ");
});

test.each([
  ["", "gke_shop_prod (web)"],
  ["chooses:defines", "a (first)"],
  ["defines:again", "a (first)"],
  ["again:defines", "a (second)"],
  ["missing::broken:again", "a (second)"],
  ["chooses", "a"],
  ["json", "j (7)"],
  ["several", "a (one)"],
  ["defines", undefined],
])("KUBECONFIG=%s", async (KUBECONFIG, shown) => {
  const box = sandbox().files({
    chooses: "current-context: a",
    defines: kubeconfig("", "a", "first"),
    again: kubeconfig("a", "a", "second"),
    broken: "a: [",
    json: JSON.stringify(
      { "current-context": "j", contexts: [{ name: "j", context: { namespace: "7" } }] },
      null,
      "\t",
    ),
    several: `${kubeconfig("a", "a", "one")}---\n${kubeconfig("b")}`,
  });
  expect(await box.render("$kubernetes", { env: { KUBECONFIG } })).toBe(shown ? `☸ ${shown} in ` : "");
});

test.each([
  ["", "gke_shop_prod admin/eu"],
  [`contexts = [{ context_pattern = 'gke_(?P<app>\\w+)_(.*)', context_alias = '$2-\${app}' }]`, "prod-shop admin/eu"],
  ["contexts = [{ context_pattern = '(?i)GKE.*', user_alias = 'me' }]", "gke_shop_prod me"],
  ["contexts = [{ context_pattern = 'prod', context_alias = 'x' }]", "gke_shop_prod admin/eu"],
  ["contexts = [{ context_pattern = '.*', user_pattern = 'admin/(.*)', user_alias = '$1' }]", "gke_shop_prod eu"],
  [
    `contexts = [{ context_pattern = '(' }, { context_pattern = '.*', user_pattern = 'dev', context_alias = 'no' },
      { context_pattern = 'gke_shop_prod', context_alias = '$yes' }, { context_pattern = '.*', context_alias = 'no' }]`,
    "$yes admin/eu",
  ],
  ["context_aliases = { 'gke_(.*)' = '$1' }\nuser_aliases = { '.*' = 'no', 'admin/eu' = 'root' }", "shop_prod root"],
])("with %j", async (options, expected) => {
  expect(await sandbox(`format = "$context $user $cluster"\n${options}`).render("$kubernetes")).toBe(
    `${expected} main`,
  );
});

test("a rule sets the symbol and style", async () => {
  const box = sandbox("contexts = [{ context_pattern = '.*prod', symbol = '! ', style = 'red' }]");
  expect(await box.render("$kubernetes", { shell: "ansi" })).toBe("\x1b[31m! gke_shop_prod (web)\x1b[0m in ");
});

test.each([
  ["detect_files = ['Chart.yaml']", true],
  ["detect_folders = ['k8s']", false],
  ["detect_env_vars = ['HOME']", true],
  ["detect_env_vars = ['UNSET']", false],
  ["detect_env_vars = ['!HOME']", false],
  ["detect_env_vars = ['HOME']\ndetect_extensions = ['k8s']", false],
])("detection by %j", async (options, shown) => {
  const box = sandbox(options).files({ "Chart.yaml": "" });
  expect(await box.render("$kubernetes")).toBe(shown ? "☸ gke_shop_prod (web) in " : "");
});

test.each([
  ['only_contexts = "*prod*"', true],
  ['only_contexts = ["staging", "gke_shop_prod"]', true],
  ['only_contexts = "prod"', false],
  ['only_contexts = "*prod"\ncontext_aliases = { gke_shop_prod = "live" }', true],
  ['ignore_contexts = "gke_*"', false],
  ['only_contexts = "*prod*"\nignore_contexts = "*shop*"', false],
])("with %j, it shows: %p", async (options, shows) => {
  const box = new Sandbox(`[kubernetes]\ndisabled = false\n${options}`);
  box.files({ "~/.kube/config": kubeconfig("gke_shop_prod") });
  expect((await box.render("$kubernetes")) !== "").toBe(shows);
  if (!shows) expect(box.prompt(["explain", "kubernetes"]).stdout).toMatch(/gke_shop_prod is .*_contexts/);
});
