import { expect, test } from "bun:test";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { containerName } from "../../../segments/environment/container.ts";
import { namespaceName } from "../../../segments/environment/netns.ts";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  [{}, undefined],
  [{ "proc/vz/": "" }, "OpenVZ"],
  [{ "proc/vz/": "", "proc/bc/": "" }, undefined],
  [{ "run/host/container-manager": "" }, "OCI"],
  [{ "dev/incus/sock": "" }, "Incus"],
  [{ "run/.containerenv": "", ".dockerenv": "" }, "podman"],
  [{ "run/.containerenv": 'name="box"\nimage="example.com/fedora:40"\n' }, "box"],
  [{ "run/.containerenv": 'name=""\nimage="example.com/os/fedora:40"\n' }, "fedora:40"],
  [{ "run/systemd/container": "docker\n" }, "Docker"],
  [{ "run/systemd/container": "systemd-nspawn\n" }, "Systemd"],
  [{ "run/systemd/container": "wsl\n" }, undefined],
  [{ ".dockerenv": "" }, "Docker"],
])("the container with %j", (files, expected) => {
  expect(containerName(`${new Sandbox().files(files).directory}/`)).toBe(expected);
});

test.skipIf(process.platform !== "linux")("the namespace is found by its identity (Linux only)", () => {
  const box = new Sandbox().files({ other: "" });
  expect(namespaceName(box.directory)).toBeUndefined();
  box.sh("ln -s /proc/self/ns/net blue");
  expect(namespaceName(box.directory)).toBe("blue");
});

const canUnshare = new Sandbox().run(["sh", "-c", "unshare -rmn mount -t tmpfs none /run"]).code === 0;

test.skipIf(!canUnshare)("both show in real namespaces (needs unshare)", () => {
  const box = new Sandbox("").files({
    "inside.sh": `mount -t tmpfs none /run
      mkdir /run/netns
      touch /run/netns/blue
      mount --bind /proc/self/ns/net /run/netns/blue
      echo 'name="box"' >/run/.containerenv
      exec "$1" print --shell plain --wait --format '$container$netns'`,
  });
  expect(box.run(["unshare", "-rmn", "sh", "-e", "inside.sh", EXECUTABLE]).stdout).toBe("⬢ [box] 🛜 [blue] ");
});
