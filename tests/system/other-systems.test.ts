import { describe, expect, test } from "bun:test";
import { behindAppleStub, gitBehindStub } from "../../src/system/processes/apple-stubs.ts";
import { foldersToSearch } from "../../src/system/processes/executables.ts";
import { Sandbox } from "../support/sandbox.ts";

describe("macOS's stubs, in a stand-in for its root", () => {
  const DEVELOPER_TOOLS = ["git", "python3", "make", "swift", "cc", "clang++", "pip3"];
  const mac = () =>
    new Sandbox().files(
      Object.fromEntries([...DEVELOPER_TOOLS, "java", "ruby"].map((name) => [`usr/bin/${name}`, ""])),
    );
  const behind = (box: Sandbox, path: string) => behindAppleStub(box.path(path), box.env, box.directory);

  test.each(DEVELOPER_TOOLS)("%s has nothing behind it until the developer tools are installed", (name) => {
    const box = mac();
    expect(behind(box, `usr/bin/${name}`)).toEqual([]);
    box.files({ "Library/Developer/CommandLineTools/usr/bin/": "" });
    expect(behind(box, `usr/bin/${name}`)).toEqual([]);
    box.files({ [`Library/Developer/CommandLineTools/usr/bin/${name}`]: "" });
    expect(behind(box, `usr/bin/${name}`)).toContain(box.path("Library/Developer/CommandLineTools"));
  });

  test("git is run from the chosen developer folder, and not through its stub", () => {
    const git = (path = "usr/bin/git") => gitBehindStub(box.path(path), box.env, box.directory);
    const box = mac().files({ "Library/Developer/CommandLineTools/usr/bin/git": "", "opt/git": "" });
    expect(git()).toBe(box.path("Library/Developer/CommandLineTools/usr/bin/git"));
    box.files({ "Beta.app/Contents/Developer/usr/bin/git": "", "var/select/": "" });
    box.sh("ln -s ../../Beta.app/Contents/Developer var/select/developer_dir");
    expect(git()).toBe(box.path("var/select/developer_dir/usr/bin/git"));
    box.env.DEVELOPER_DIR = box.path("Beta.app");
    expect(git()).toBe(box.path("Beta.app/Contents/Developer/usr/bin/git"));
    expect(git("opt/git")).toBe(box.path("opt/git"));
  });

  test("Xcode keeps its compilers in a toolchain", () => {
    const bin = "Applications/Xcode.app/Contents/Developer/Toolchains/XcodeDefault.xctoolchain/usr/bin";
    const box = mac().files({ "usr/bin/clang": "", [`${bin}/clang`]: "" });
    expect(behind(box, "usr/bin/clang")).toContain(box.path(bin));
  });

  test("java needs a JDK, and the developer tools are none", () => {
    const box = mac().files({
      "Library/Java/JavaVirtualMachines/.DS_Store": "",
      "Library/Developer/CommandLineTools/": "",
    });
    expect(behind(box, "usr/bin/java")).toEqual([]);
    box.files({ "~/Library/Java/JavaVirtualMachines/21.jdk/": "" });
    expect(behind(box, "usr/bin/java")).toEqual([box.path("~/Library/Java/JavaVirtualMachines")]);
  });

  test("a link to a stub is one; a real program, or one elsewhere, is not", () => {
    const box = mac().files({ "opt/git": "" });
    box.sh("ln -s ../usr/bin/python3 opt/python");
    expect(["opt/python", "usr/bin/ruby", "opt/git"].map((path) => behind(box, path))).toEqual([
      [],
      undefined,
      undefined,
    ]);
  });
});

describe("WSL", () => {
  const PATH = "/mnt/c/proj/.venv/bin:/usr/local/bin:/usr/bin:/mnt/c/Windows:/mnt/d/Tools/:/mnt/wsl/bin:/snap/bin";
  const env = { PATH, WSL_DISTRO_NAME: "Ubuntu" };

  test.each(["python", "python3.12"])("%s is not looked for in the folders that Windows adds", (name) => {
    expect(foldersToSearch(name, env).join(":")).toBe(
      "/mnt/c/proj/.venv/bin:/usr/local/bin:/usr/bin:/mnt/wsl/bin:/snap/bin",
    );
  });

  test("a Windows program is", () => {
    expect(foldersToSearch("git.exe", env).join(":")).toBe(PATH);
  });
});
