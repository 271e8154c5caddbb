import { type Example, type Topic, turnOn } from "../topic.ts";

const always = (shows: string): Example =>
  turnOn("This shows the version even where it is your global one.", "always_show = true", shows);
const withSource = (shows: string): Example =>
  turnOn("This says whether the project or the shell chose the version.", 'text = "$version $source"', shows);
const projectOnly = (shows: string): Example =>
  turnOn("This shows a version only when a project's file chose it.", 'sources = ["local"]', shows);

export const VERSION_MANAGERS: Topic = {
  file: "version-managers",
  title: "Version managers",
  introduction:
    "These segments show which version a version manager has chosen. To see the version of the program that " +
    "would really run, use the segment of its [language](languages.md).",
  examples: {
    asdf: turnOn(
      "This shows each tool that the project pins, with a shorter name for Node.js.",
      'tools.nodejs.symbol = "node "',
      "node 22.3.0 ruby 3.3.0",
    ),
    chruby: turnOn("This names the implementation as well.", 'symbol = ""\ntext = "$engine $version"', "jruby 3.1.4"),
    fvm: turnOn("This shows the project's version or channel of Flutter.", "", "flutter stable"),
    goenv: projectOnly("go 1.22.4"),
    haskell_stack: turnOn("This shows the project's snapshot.", "", "stack lts-22.1"),
    jenv: always("java 21"),
    luaenv: projectOnly("lua 5.4.7"),
    mise: turnOn(
      "This shortens the verdict.",
      'healthy_symbol = "ok"\nunhealthy_symbol = "run mise doctor"',
      "mise ok",
    ),
    nodenv: withSource("node 22.3.0 local"),
    nvm: always("node 22.3.0"),
    perlbrew: turnOn(
      "This shows it in every folder, with or without Perl files.",
      "project_only = false",
      "perl 5.38.0",
    ),
    phpenv: projectOnly("php 8.3.6"),
    plenv: always("perl 5.38.2"),
    pyenv: withSource("py 3.12.1 local"),
    rbenv: always("rb 3.3.0"),
    rvm: turnOn("This adds the gemset.", 'text = "$version(@$gemset)"', "rb 3.3.0@shop"),
    scalaenv: projectOnly("scala 3.6.2"),
  },
};
