// The configs that are compared, and the form in which a drawing is recorded.
import TOML from "@iarna/toml";
import type { Sandbox } from "../support/sandbox.ts";
import type { Scene, Tables } from "./scene.ts";
import { CLOUD_SCENES } from "./scenes/clouds.ts";
import { SHELL_SCENES } from "./scenes/shell.ts";
import { toolchainScenes } from "./scenes/toolchains.ts";
import { VERSION_CONTROL_SCENES } from "./scenes/version-control.ts";

const RESTYLED = {
  format: "<[$symbol|$version]($style)>",
  symbol: "S ",
  style: "italic fg:208 bg:#102030",
  version_format: "${major}_${minor}_${patch} ${raw}",
};

/** `defaults` are Starship's, and tell which options each module has. */
export function scenesFor(defaults: Tables): Scene[] {
  return [...SHELL_SCENES, ...CLOUD_SCENES, ...VERSION_CONTROL_SCENES, ...toolchainScenes(defaults)];
}

export function configsOf({ modules, configs = [], always = {} }: Scene, defaults: Tables) {
  const forEach = (options: (name: string) => object) =>
    Object.fromEntries(modules.map((name) => [name, options(name)]));
  const restyled = (name: string) =>
    Object.fromEntries(Object.entries(RESTYLED).filter(([key]) => key in defaults[name]));
  const common =
    modules.length > 0 ? [forEach(() => ({})), forEach(restyled), forEach(() => ({ disabled: true }))] : [];
  return [...common, ...configs].map((config) => {
    const names = Object.keys(config).filter((name) => name !== "palettes" && typeof config[name] === "object");
    const enabled = (name: string) => (defaults[name]?.disabled ? { disabled: false } : {});
    const tables = names.map((name) => [name, { ...enabled(name), ...always[name], ...config[name] }]);
    const format = names.map((name) => `\${${name}}`).join("|");
    return {
      format,
      add_newline: false,
      command_timeout: 30_000,
      scan_timeout: 5000,
      ...config,
      ...Object.fromEntries(tables),
    };
  });
}

/** Both programs find it as Starship's file. */
export function useConfig(box: Sandbox, config: object) {
  box.files({ "~/.config/starship.toml": TOML.stringify(config) }).config('extends = "../starship.toml"');
}

function applyCodes(style: Map<string, string>, codes: string) {
  for (const code of codes.match(/[34]8;5;\d+|[34]8;2;\d+;\d+;\d+|\d+/g) ?? ["0"]) {
    if (code === "0") style.clear();
    else style.set(code.length === 1 ? code : /^(4|10)/.test(code) ? "background" : "foreground", code);
  }
}

/** As `{1;31}text{}more`: the same for any two outputs that look the same. */
export function describeDrawing(output: string, box: Sandbox, { changing }: Scene) {
  const style = new Map<string, string>();
  let [described, active] = ["", ""];
  for (const [text, codes] of output
    .replace("\x1b[J", "")
    .replace(/\n+$/, "")
    .matchAll(/\x1b\[([\d;]*)m|[^\x1b]+|\x1b/g)) {
    if (codes !== undefined) applyCodes(style, codes);
    else {
      const wanted = [...style.keys()]
        .sort()
        .map((key) => style.get(key))
        .join(";");
      described += (wanted === active ? "" : `{${wanted}}`) + (changing ? text.replace(changing, "#") : text);
      active = wanted;
    }
  }
  return described.replaceAll(box.home, "/HOME");
}
