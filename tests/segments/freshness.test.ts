import { expect, test } from "bun:test";
import { stat } from "../../src/system/files/files.ts";
import { hasSettled } from "../../src/system/files/inputs.ts";
import { Resident } from "../support/resident.ts";
import { Sandbox, until } from "../support/sandbox.ts";

test("in the resident, $all follows each file and variable at the next prompt", async () => {
  const hidden = "username directory line_break character battery container netns nodejs".split(" ");
  const shown = { package: "$version", kubernetes: "$context", gcloud: "$active", terraform: "$workspace" };
  const box = new Sandbox(
    [
      "add_newline = false\nkubernetes.disabled = false",
      ...hidden.map((name) => `${name}.disabled = true`),
      ...Object.entries({ ...shown, conda: "$environment" }).map(([name, format]) => `${name}.format = "${format} "`),
    ].join("\n"),
  );
  await using resident = new Resident(box);
  const changes = [
    [{ "package.json": '{"version": "1.0.0"}' }, {}, "v1.0.0 "],
    [{ "package.json": '{"version": "2.0.0"}' }, {}, "v2.0.0 "],
    [{ "~/.kube/config": "current-context: a" }, {}, "a v2.0.0 "],
    [{ "~/.kube/config": "current-context: b" }, {}, "b v2.0.0 "],
    [{ "~/.config/gcloud/active_config": "c" }, {}, "b v2.0.0 c "],
    [{ "~/.config/gcloud/active_config": "d" }, {}, "b v2.0.0 d "],
    [{ ".terraform/": "" }, {}, "b v2.0.0 default d "],
    [{ ".terraform/environment": "e" }, {}, "b v2.0.0 e d "],
    [{}, { CONDA_DEFAULT_ENV: "f" }, "b v2.0.0 e f d "],
  ];
  for (const [files, env, expected] of changes) {
    // Results are reused only once the files behind them have stopped changing.
    const latest = stat(box.files({ "~/bin/latest": "" }).path("~/bin/latest"));
    await until(() => hasSettled(latest));
    for (let count = 0; count < 3; count++) await resident.settled();
    Object.assign(box.files(files).env, env);
    expect(await resident.settled()).toBe(expected);
  }
});
