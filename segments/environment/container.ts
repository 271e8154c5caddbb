import { format, style } from "../../config/options.ts";
import { readText, stat } from "../../src/system/files/files.ts";
import { defineSegment } from "../define.ts";
import { THIS_MACHINE } from "../machine/readers/machine.ts";

const MARKS = {
  docker: ".dockerenv",
  openVz: "proc/vz",
  oci: "run/host/container-manager",
  incus: "dev/incus/sock",
  podman: "run/.containerenv",
  systemd: "run/systemd/container",
};

/** Podman leaves the file empty unless the container is privileged. */
function podmanName(description: string): string {
  const image = /^image="(?:.*\/)?(.+)"$/m.exec(description)?.[1];
  return /^name="(.+)"$/m.exec(description)?.[1] ?? image ?? "podman";
}

/** Tells the container by the marks that its runtime leaves below `root`. */
export function containerName(root: string): string | undefined {
  const has = (path: string): boolean => stat(root + path) !== undefined;
  if (has(MARKS.openVz) && !has("proc/bc")) return "OpenVZ";
  if (has(MARKS.oci)) return "OCI";
  if (has(MARKS.incus)) return "Incus";
  if (has(MARKS.podman)) return podmanName(readText(root + MARKS.podman) ?? "");
  const manager = readText(root + MARKS.systemd)?.trim();
  if (manager === "docker") return "Docker";
  if (manager !== undefined && manager !== "wsl") return "Systemd";
  return has(MARKS.docker) ? "Docker" : undefined;
}

/** A process stays in its container, so the resident looks once. */
let found: { name: string | undefined } | undefined;

export const container = defineSegment({
  name: "container",
  role: "warning",
  about: "The container that the shell runs in, on Linux",
  options: {
    format: format("[$symbol \\[$name\\]]($style) ", "Its format"),
    symbol: format("⬢", "Its symbol"),
    style: style("red bold dimmed", "Its style"),
  },
  variables: { name: "The container's name, or its runtime's" },
  triggers: { paths: Object.values(MARKS).map((path) => `/${path}`) },
  dependsOn: "files",
  collect: () => {
    found ??= { name: THIS_MACHINE.platform === "linux" ? containerName(`${THIS_MACHINE.root}/`) : undefined };
    return found.name ? found : undefined;
  },
});
