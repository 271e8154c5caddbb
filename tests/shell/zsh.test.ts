import { expect, test } from "bun:test";
import { copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { EXECUTABLE, ROOT } from "../../scripts/build.ts";
import { pluginScript } from "../../scripts/system-packages.ts";
import { isAlive } from "../support/processes.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, gatedAfter, INIT, promptConfig, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test("the default preset in a repository, and PROMPT_MINIMAL", async () => {
  const box = new Sandbox();
  box.sh("git init -qb trunk && touch file");
  const terminal = Terminal.zsh(box);
  await terminal.shows(/^.*project.*trunk.*\?/);
  terminal.enter("export PROMPT_MINIMAL=1; clear");
  await terminal.shows(/^\S*project \S$/);
});

test.each([
  "ksh_arrays sh_word_split no_unset",
  "sh_glob ignore_braces rc_quotes glob_subst rc_expand_param no_function_argzero",
  "no_prompt_subst no_prompt_percent prompt_bang local_options local_traps",
  "warn_create_global warn_nested_var all_export no_clobber err_return no_multios no_short_loops",
  "posix_builtins posix_identifiers posix_traps posix_strings no_glob csh_junkie_quotes octal_zeroes force_float",
])("init is safe under %s", async (options) => {
  const aliases = "alias -g local=oops print=oops; alias return=oops typeset=oops";
  const box = withPrompt("$directory", 'transient_format = "t "');
  const terminal = Terminal.zsh(box, `setopt ${options}\n${aliases}\n${INIT}\n${INIT}`);
  await terminal.shows(/^~\/project >$/);
  await residentOf(terminal);
  terminal.enter("cd /usr; false");
  expect(await terminal.shows("!>")).toMatch(/^t cd \/usr; false\n\/usr(🔒)? !>$/);
});

test("a config that is broken from the start gives one message and a working prompt", async () => {
  const terminal = Terminal.zsh(new Sandbox('\nformat = "unfinished'), undefined, { columns: 200 });
  await terminal.shows("❯");
  terminal.enter("echo works''.");
  const screen = await terminal.shows(/works\.\n[\s\S]*❯/);
  expect(screen).toMatch(/^prompt: \S+config\.toml:2:\d+: /);
  expect(screen.match(/config\.toml/g)).toHaveLength(1);
});

test("the resident ends on exec", async () => {
  const terminal = Terminal.zsh(withPrompt(""));
  await runLine(terminal, "true");
  const pid = await residentOf(terminal);
  terminal.enter("exec cat");
  await until(() => !isAlive(pid));
  expect(isAlive(terminal.pid)).toBe(true);
});

test("with our hook gone, the substitution in the prompt string runs", async () => {
  const terminal = Terminal.zsh(withPrompt("$directory", "latency_budget = 5000"));
  await runLine(terminal, "true");
  terminal.enter("precmd_functions=(); cd /usr; false");
  await terminal.shows(/\/usr(🔒)? !>$/);
});

test("a resident killed with work pending is replaced without a key, and its command ended", async () => {
  const box = withPrompt("${custom.gated}", gatedAfter("echo $$ >>~/pids; sleep 0.2; touch ~/old"));
  const terminal = Terminal.zsh(box);
  await until(() => existsSync(box.path("~/old")));
  process.kill(await residentOf(terminal), "SIGKILL");
  await until(() => !isAlive(Number(box.sh("head -1 ~/pids"))));
  box.files({ "~/gate": "ready" });
  await terminal.shows(/^ready >$/);
});

test("no repaint while a completion menu is open; it follows the next key", async () => {
  const box = withPrompt("${custom.gated}", GATED).files({ "file-a": "", "file-b": "" });
  const menu = "zmodload zsh/complist; autoload -Uz compinit; compinit -D -u; zstyle ':completion:*' menu yes select";
  const terminal = Terminal.zsh(
    box,
    `${menu}\n${INIT}\nspy() { functions[_seen]=$functions[_prompt_repaint]; _prompt_repaint() { _seen $@; [[ $_prompt_reply[left] == *ready* ]] && : >~/seen } }`,
  );
  await runLine(terminal, "spy; clear");
  terminal.type("cat file-\t");
  const open = await terminal.shows(/file-a +file-b/);
  box.files({ "~/gate": "ready" });
  await until(() => existsSync(box.path("~/seen")));
  expect(terminal.screen()).toBe(open);
  terminal.type("x");
  await terminal.shows(/^ready > cat file-a ?x/m);
});

test("results that arrive together leave earlier output alone", async () => {
  const segment = (name: string) =>
    `[custom.${name}]\nwhen = true\nshell = ["sh"]\ncommand = "sleep 0.1; echo ${name}$STEP"\n`;
  const terminal = Terminal.zsh(withPrompt("$custom\nmiddle\n", ["a", "b", "c"].map(segment).join("")));
  await terminal.shows("a b c");
  terminal.enter("export STEP=2; echo output");
  expect(await terminal.shows("a2 b2 c2")).toBe(
    "a b c\nmiddle\n> export STEP=2; echo output\noutput\na2 b2 c2\nmiddle\n>",
  );
});

test("is laid out again on resize, without taking TRAPWINCH", async () => {
  const box = withPrompt("left${fill}right\n");
  const terminal = Terminal.zsh(box, `TRAPWINCH() { : >~/winch }\n${INIT}`, { columns: 30 });
  await terminal.shows(`left${".".repeat(21)}right`);
  terminal.type("abc");
  terminal.resize(50);
  await terminal.shows(`left${".".repeat(41)}right\n> abc`);
  await until(() => existsSync(box.path("~/winch")));
});

test.each([true, false])("visual and replace modes show with no process started (resident = %p)", async (resident) => {
  const box = withPrompt(
    "${custom.count}",
    `resident = ${resident}\nlatency_budget = 5000\n[custom.count]\nwhen = true\nshell = ["sh"]\ncommand = "echo x >>~/runs; echo c"`,
  );
  const terminal = Terminal.zsh(box, `bindkey -v; KEYTIMEOUT=1\n${INIT}`);
  await terminal.shows("c >");
  terminal.type("abc");
  for (const [key, mark] of [
    ["Escape", "N>"],
    ["v", "V>"],
    ["Escape", "N>"],
    ["R", "R>"],
    ["Escape", "N>"],
    ["i", ">"],
  ]) {
    terminal.press(key);
    await terminal.shows(`c ${mark} abc`);
  }
  expect(box.sh("cat ~/runs")).toBe("x\n");
});

test("the clock ticks", async () => {
  const terminal = Terminal.zsh(
    withPrompt("$time", 'time = { disabled = false, live = true, format = "$time ", time_format = "%s" }'),
  );
  const first = Number.parseInt(await terminal.shows(/^\d+ >$/), 10);
  terminal.type("abc");
  await until(() => Number.parseInt(terminal.screen(), 10) > first + 1);
  expect(terminal.screen()).toMatch(/^\d+ > abc$/);
});

test("magic enter prints above the prompt on an empty line only", async () => {
  const box = withPrompt("", "magic_enter.disabled = false").files({ "alpha.txt": "", "beta/": "", ".hidden": "" });
  box.sh("git init -q && git add alpha.txt");
  const terminal = Terminal.zsh(box);
  expect(await runLine(terminal, "pushd -q /; pushd -q ~/project")).not.toContain("alpha");
  terminal.enter("");
  await terminal.shows(/project.*\n\/ ~\/project\nalpha.txt +beta\nA {2}alpha.txt\n\?\? .hidden\n>$/);
});

test("three Enters clear the caches", async () => {
  const box = withPrompt(
    "${custom.kept}",
    `clear_cache_after = 3\n[custom.kept]\nwhen = true\nshell = ["sh"]\ncommand = "cat ~/value"\ncache_time = 600000`,
  );
  const terminal = Terminal.zsh(box.files({ "~/value": "old" }));
  await terminal.shows("old >");
  box.files({ "~/value": "new" });
  terminal.enter("\r");
  await terminal.shows(/^(old >\n){2}old >$/);
  terminal.enter("");
  await terminal.shows(/new >$/);
});

test("a segment shows while its command is typed, also through an alias or a pipe", async () => {
  const box = withPrompt("${env_var.HOME}", 'env_var.HOME = { format = "cluster ", show_on_command = ["kubectl"] }');
  const terminal = Terminal.zsh(box, `alias k='kubectl -v1'\n${INIT}`);
  await runLine(terminal, "true");
  for (const [line, shown] of [
    ["kubectl get", true],
    ["echo kubectl", false],
    ["ls | sudo k", true],
    ["kubectlx", false],
  ] as const) {
    terminal.press("C-u");
    terminal.type(line);
    expect((await terminal.shows(`\n${shown ? "cluster " : ""}> ${line}`)).includes("cluster")).toBe(shown);
  }
});

test.each(["-e", "-v"])(
  "a typed command is found after any edit to a line of arguments, with bindkey %s",
  async (keys) => {
    const box = withPrompt("${env_var.HOME}", 'env_var.HOME = { format = "cluster ", show_on_command = ["kubectl"] }');
    const terminal = Terminal.zsh(box, `bindkey ${keys}\n${INIT}`);
    await runLine(terminal, "true");
    const erase = (count) => terminal.press(...Array(count).fill("BSpace"));
    for (const start of ["echo a b|", "echo a b && ", "for a in b; do ", "if [[ a ]] then ", "echo if kubectl ; "]) {
      terminal.type(start);
      await terminal.shows(`\n> ${start.trimEnd()}`);
      terminal.type("kubectl get pods");
      await terminal.shows(`\ncluster > ${start}kubectl get pods`);
      erase("l get pods".length);
      await terminal.shows(`\n> ${start}kubect`);
      terminal.type("l get");
      await terminal.shows(`\ncluster > ${start}kubectl get`);
      erase(`${start}kubectl get`.length);
    }
    // The next line begins as this one did.
    terminal.enter("kubectl get 2>/dev/null");
    await terminal.shows(/null\n+!>$/);
    terminal.press("Up");
    await terminal.shows(/\ncluster !> kubectl get 2>\/dev\/null$/);
  },
);

test("a function, an unexported variable and an old PS1 are segments", async () => {
  const box = withPrompt(
    "$zsh",
    `[zsh.f]\nfunction = "mine"\n[zsh.v]\nvariable = "NOTE"\n[zsh.p]\nprompt = "%F{red}%1~%f %(?.ok.%?)"`,
  );
  const terminal = Terminal.zsh(box, `mine() { echo "saw $?" }; NOTE='%n$(x)'\n${INIT}`);
  await terminal.shows("saw 0 %n$(x) project ok >");
  terminal.enter("NOTE=; sh -c 'exit 3'");
  expect(await terminal.shows("!>", { colors: true })).toMatch(/saw 3 \x1b\[31mproject\x1b\[39m 3 !>/);
});

test("variables give segments to a hand-written prompt", async () => {
  const box = withPrompt("", `shell_variables = ["directory", "custom.gated"]\n${GATED}`);
  const terminal = Terminal.zsh(box, `${INIT}\nPROMPT='%1~ $PROMPT_SEGMENT_DIRECTORY$PROMPT_SEGMENT_CUSTOM_GATED: '`);
  await terminal.shows(/^project ~\/project :$/);
  box.files({ "~/gate": "100%" });
  await terminal.shows(/^project ~\/project 100% :$/);
});

test("unloading restores the shell", async () => {
  const state =
    "state() { print -rl -- $PS1 $RPS1 $PS2 $options[promptsubst] $precmd_functions $preexec_functions ${(ok)functions[(I)(*prompt*|TRAP*)]} ${(ok)parameters[(I)(_prompt|PROMPT_S)*]} ${(ok)widgets[(I)_prompt*]} }";
  const box = withPrompt("", 'transient_format = "t "');
  const terminal = Terminal.zsh(box, `PS1='old> '; RPS1=; ${state}; state >~/before\n${INIT}`);
  await runLine(terminal, "true");
  const pid = await residentOf(terminal);
  await runLine(terminal, "prompt_plugin_unload");
  expect(await runLine(terminal, "state >~/after")).toMatch(/old>$/);
  expect(box.sh("cat ~/after")).toBe(box.sh("cat ~/before"));
  await until(() => !isAlive(pid));
});

test.each([
  ["promptinit first", `autoload -Uz promptinit; promptinit; prompt adam1\n${INIT}`],
  ["promptinit last", `${INIT}\nautoload -Uz promptinit; promptinit`],
  [
    "as a promptinit theme",
    "mkdir ~/f; command prompt init zsh --theme >~/f/prompt_prompt_setup; fpath+=(~/f)\nautoload -Uz promptinit; promptinit; prompt prompt",
  ],
])("%s: our commands reach the executable, and theme names reach zsh", async (_, rc) => {
  const terminal = Terminal.zsh(withPrompt("ours"), rc);
  await terminal.shows(/^ours>$/);
  terminal.enter("prompt --version; prompt module character; prompt -l");
  await terminal.shows(/^prompt \d[\s\S]*adam2[\s\S]*ours>$/m);
  terminal.enter("prompt stup");
  await terminal.shows(/did you mean "setup"[\s\S]*ours!>$/);
  terminal.enter("prompt redhat");
  await terminal.shows(/\[\S+@\S+ project\][#$]$/);
});

test("the plugin file loads it", async () => {
  await Terminal.zsh(withPrompt("ours"), `load() { source ${ROOT}/prompt.plugin.zsh }; load`).shows(/^ours>$/);
});

const PLUGINS = ["zsh-autosuggestions", "zsh-syntax-highlighting"]
  .map((name) => `source ${pluginScript(name)}`)
  .join("\n");
const OWN_WIDGETS =
  "zle-line-init() { print -n i >>~/log }; zle -N zle-line-init; autoload -Uz add-zle-hook-widget; f() { print -n f >>~/log }; add-zle-hook-widget line-finish f";

test.each([
  ["before", `${INIT}\n${OWN_WIDGETS}\n${PLUGINS}`],
  ["after", `${OWN_WIDGETS}\n${PLUGINS}\n${INIT}`],
])("loaded %s autosuggestions, highlighting and the user's widgets", async (_, rc) => {
  const box = withPrompt("top\n${custom.gated}", `transient_format = "t: "\n${GATED}`);
  const terminal = Terminal.zsh(box, `bindkey -v; KEYTIMEOUT=1\n${rc}`);
  box.files({ "~/gate": "one" });
  await terminal.shows("one >");
  terminal.enter("echo remembered");
  await terminal.shows(/^t: echo remembered\nremembered\ntop\none >$/);
  terminal.type("echo r");
  box.files({ "~/gate": "two" });
  expect(await terminal.shows(/two > .*emembered/, { colors: true })).toContain("two > \x1b[32mecho");
  terminal.press("Escape");
  await terminal.shows("two N> echo r");
  expect(box.sh("cat ~/log")).toBe("ifi");
});

test("a saved init starts no process before the prompt, and renews itself", async () => {
  const box = withPrompt("one $directory");
  const saved = box.path("~/.cache/prompt/init.zsh");
  const rc = `source ${saved} 2>/dev/null || { : >~/evaluated; eval "$(prompt init zsh --save ${saved})" }`;
  await Terminal.zsh(box, rc).shows("one ~/project >");
  rmSync(box.path("~/evaluated"));
  box.config(promptConfig("two $directory"));
  await Terminal.zsh(box, rc).shows(/^two ~\/project >$/);
  expect(readFileSync(saved, "utf8")).toContain("two ");
  expect(existsSync(box.path("~/evaluated"))).toBe(false);

  // As if another build had saved it.
  box.files({ [saved]: readFileSync(saved, "utf8").replace(/('script' \$')\w+/, "$1bygone") });
  const terminal = Terminal.zsh(box, rc);
  await until(() => !readFileSync(saved, "utf8").includes("bygone"));
  // The first line may end before any reply. The second prompt's then asks for the reload, which the third does.
  for (const _ of [1, 2]) await runLine(terminal, "true");
  expect(await runLine(terminal, "echo script=$_prompt_init[script]")).not.toContain("bygone");
});

test("--save refuses a file that holds something else", () => {
  const box = new Sandbox().files({ "~/.zshrc": "mine" });
  expect(box.prompt(["init", "zsh", "--save", box.path("~/.zshrc")])).toMatchObject({ code: 1, stdout: "" });
  expect(box.sh("cat ~/.zshrc")).toBe("mine");
});

test("with the executable gone or unable to start, the outline is drawn, and all recovers", async () => {
  const box = withPrompt("$directory$status", 'status = { disabled = false, format = "$status" }');
  const copy = box.path("~/copy");
  copyFileSync(EXECUTABLE, copy);
  const terminal = Terminal.zsh(box, `eval "$(${copy} init zsh)"`);
  await runLine(terminal, "true");
  const pid = await residentOf(terminal);
  box.sh("mv ~/copy ~/kept; printf '#!/bin/sh\\necho x >>~/starts; kill -ILL $$' >~/copy; chmod +x ~/copy");
  process.kill(pid, "SIGKILL");
  terminal.type("\r".repeat(15));
  expect(await runLine(terminal, "cd /")).toMatch(/\n\/ >$/);
  expect(box.sh("cat ~/starts").length / 2).toBeLessThan(10);
  rmSync(copy);
  expect(await runLine(terminal, "cd /usr")).not.toMatch(/zsh:|_prompt/);
  box.sh("mv ~/kept ~/copy");
  terminal.enter("cd; false");
  await terminal.shows(/~ 1!>$/);
});

test("PWD and OLDPWD follow a cd, which does not send the whole environment again", async () => {
  const options = 'env_var.OLDPWD.format = "from $env_value "\nenv_var.PWD.format = "at $env_value "';
  const terminal = Terminal.zsh(withPrompt("${env_var.OLDPWD}${env_var.PWD}", options));
  for (const [line, shown] of [
    ["cd /usr; cd /etc", "from /usr at /etc >"],
    ["cd /usr", "from /etc at /usr >"],
    ["cd .", "from /usr at /usr >"],
    ["export OTHER=1; cd /", "from /usr at / >"],
  ]) {
    await terminal.shows(/>$/);
    terminal.enter(line);
    await terminal.shows(shown);
  }
});

test("Ctrl-C while the script loads costs no later key, and the load is made good", async () => {
  const cutOnce = `_prompt_deferred[2]='if (( ! $+was_cut )); then typeset -g was_cut; kill -INT $$; fi\n'$_prompt_deferred[2]`;
  const terminal = Terminal.zsh(
    withPrompt("${env_var.MARK}", 'env_var.MARK.format = "$env_value "'),
    `${INIT}\n${cutOnce}`,
  );
  await terminal.shows(/>\n!?>$/);
  terminal.enter("export MARK=cut$+was_cut");
  expect(await terminal.shows(/cut1 >$/)).not.toContain("not found");
});
