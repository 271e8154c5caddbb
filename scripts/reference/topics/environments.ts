import { type Example, type Topic, turnOn } from "../topic.ts";

const reminder = (program: string): Example =>
  turnOn(`This reminds you that \`exit\` returns to ${program}.`, `symbol = "in ${program}"`, `in ${program}`);
const nested = (shows: string): Example => turnOn("This shows how many copies are open around the shell.", "", shows);

export const ENVIRONMENTS: Topic = {
  file: "environments",
  title: "Environments and containers",
  introduction:
    "These segments show what your shell is running inside: a project's environment, a container, or another program.",
  examples: {
    virtualenv: turnOn(
      "This marks the environment with another word than that of the `python` segment.",
      'symbol = "venv "',
      "venv project",
    ),
    conda: turnOn("This shows the `base` environment too.", "ignore_base = false", "conda base"),
    pixi: turnOn(
      "This shows the project and its environment.",
      'text = "$project_name(/$environment)"',
      "pixi shop/test",
    ),
    nodeenv: turnOn("This adds the version of Node.js.", 'text = "$name( $version)"', "node tools v22.3.0"),
    direnv: turnOn(
      "This says only whether direnv may load the file.",
      'text = "$allowed"\nallowed_msg = "ok"\nnot_allowed_msg = "allow?"',
      "direnv allow?",
    ),
    nix_shell: turnOn("This shows the shell's name, in place of its kind.", 'text = "$name"', "nix tools"),
    guix_shell: turnOn("This marks a shell that `guix shell` started.", "", "guix"),
    spack: turnOn(
      "This keeps the last two folders of the environment's path.",
      "truncation_length = 2",
      "spack team/astro",
    ),
    meson: turnOn("This cuts the project's name to eight characters.", "truncation_length = 8", "meson renderin…"),
    container: turnOn("This names the container after a shorter word.", 'symbol = "in "', "in Docker"),
    toolbox: turnOn(
      "This shows every container's name, even the default one.",
      "default_names = []",
      "toolbox fedora-toolbox-40",
    ),
    singularity: turnOn("This names the image after a shorter word.", 'symbol = "image "', "image lab.sif"),
    chezmoi_shell: turnOn("This marks the shell of `chezmoi cd`.", 'symbol = "dotfiles"', "dotfiles"),
    vim_shell: reminder("Vim"),
    midnight_commander: reminder("mc"),
    xplr: reminder("xplr"),
    lf: nested("lf 1"),
    nnn: nested("nnn 1"),
    ranger: nested("ranger 2"),
    yazi: nested("yazi 1"),
  },
};
