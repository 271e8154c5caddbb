// What the simulation claims of a Mac. On a real one, these tests check the claims.
import { describe, expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

const zsh = (script: string) => new Sandbox().run(["zsh", "-fc", `zmodload zsh/system; ${script}`]).stdout;

describe.skipIf(process.platform !== "darwin")("a Mac (macOS only)", () => {
  test.each(["zsh", "bash", "fish"])("%s sees no /proc", (shell) => {
    const script = "test -e /proc/self/fd || test -r /proc/mounts || echo none";
    expect(new Sandbox().run([shell, "-c", script]).stdout).toBe("none\n");
  });

  test.each(["zsh", "bash"])("%s calls the system darwin", (shell) => {
    expect(new Sandbox().run([shell, "-c", "echo $OSTYPE"]).stdout).toStartWith("darwin");
  });

  test("poll() does not report the end of a named pipe, but does that of any other", () => {
    const named = "mkfifo p; exec 3<>p 4<p 3>&-; sysread -t 0.05 -i 4; print $?";
    expect(zsh(`${named}; : | sysread -t 20; print $?`)).toBe("4\n5\n");
  });

  test("a named pipe holds 8 KiB", () => {
    const fill = "repeat 200 { syswrite -o 3 ${(l:512:)} || break; (( held += 512 )) }";
    expect(zsh(`mkfifo p; sysopen -rw -o nonblock -u 3 p; ${fill}; print $held`)).toBe("8192\n");
  });

  test("/dev/fd does not give the other end of a pipe", () => {
    expect(zsh(": | { sysopen -w -u 3 /dev/fd/0 || print refused }")).toBe("refused\n");
  });

  test("the executable takes the darwin branches", () => {
    const box = new Sandbox('[custom.mac]\nwhen = true\nos = "macos"\nformat = "a Mac"');
    expect(box.prompt(["print", "--wait", "--shell", "plain", "--format", "$custom"]).stdout).toBe("a Mac");
  });
});
