import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  ["conda", "", {}, ""],
  ["conda", "", { CONDA_DEFAULT_ENV: "base" }, ""],
  ["conda", "ignore_base = false", { CONDA_DEFAULT_ENV: "base" }, "via 🅒 base "],
  ["conda", "", { CONDA_DEFAULT_ENV: "/opt/envs/ml" }, "via 🅒 ml "],
  ["conda", "truncation_length = 2", { CONDA_DEFAULT_ENV: "/opt/envs/ml" }, "via 🅒 envs/ml "],
  ["conda", "truncation_length = 0", { CONDA_DEFAULT_ENV: "/opt/envs/ml" }, "via 🅒 /opt/envs/ml "],
  ["conda", "", { CONDA_DEFAULT_ENV: "ml", PIXI_ENVIRONMENT_NAME: "default" }, ""],
  ["spack", "", { SPACK_ENV: " " }, ""],
  ["spack", "", { SPACK_ENV: "/spack/environments/hpc/" }, "via 🅢 hpc "],
  ["nix_shell", "", { IN_NIX_SHELL: "1", PATH: "/nix/store/x/bin" }, ""],
  ["nix_shell", "", { IN_NIX_SHELL: "pure" }, "via ❄️  pure "],
  ["nix_shell", "", { IN_NIX_SHELL: "impure", name: "[dev](red)" }, "via ❄️  impure ([dev](red)) "],
  ["nix_shell", "heuristic = true\nunknown_msg = '[?](red)'", { PATH: "/bin:/nix/store/x/bin" }, "via ❄️  ? "],
  ["nix_shell", "heuristic = true", { PATH: "/nix/storeroom" }, ""],
  ["nix_shell", "format = '$level'", { IN_NIX_SHELL: "pure", NIX_SHELL_LEVEL: "2" }, "2"],
  ["guix_shell", "", {}, ""],
  ["guix_shell", "", { GUIX_ENVIRONMENT: "/gnu/store/x" }, "via 🐃  "],
  ["meson", "", { MESON_DEVENV: "0", MESON_PROJECT_NAME: "glib" }, ""],
  ["meson", "", { MESON_DEVENV: "1", MESON_PROJECT_NAME: "glib" }, "via ⬢ glib "],
  ["meson", "truncation_length = 2", { MESON_DEVENV: "1", MESON_PROJECT_NAME: "glib" }, "via ⬢ gl… "],
  ["singularity", "", {}, ""],
  ["singularity", "", { SINGULARITY_NAME: "centos.sif" }, "[centos.sif] "],
])("%s with %j and %j", async (name, options, env, expected) => {
  expect(await new Sandbox(`[${name}]\n${options}`).render(`$${name}`, { env })).toBe(expected);
});
