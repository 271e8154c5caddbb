import { afterEach, expect, mock, spyOn, test } from "bun:test";
import { existsSync, mkdirSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { calls } from "../../src/system/files/platform-calls.ts";
import { KIB, MIB } from "../../src/system/limits.ts";
import { Workshop } from "./toolchains/support.ts";

const CONFIG = `
  azure.disabled = false
  direnv.disabled = false
  kubernetes.disabled = false
  nats.disabled = false
  custom.field = { read_file = "own.json", read_field = "name" }
  custom.line = { read_file = "OWN" }`;
const FORMAT = `$aws$azure$docker_context$gcloud$kubernetes$nats$openstack$pulumi$terraform$direnv$package$custom
  $daml$dotnet$golang$gradle$haskell$haxe$julia$maven$nodejs$ocaml$perl$python$ruby$rust$zig end`;
const PROJECT = `
  .envrc .haxerc .mvn/wrapper/maven-wrapper.properties .python-version .terraform/environment Cargo.toml Chart.yaml
  DESCRIPTION Dockerfile Gemfile OWN a.csproj a.jl a.nimble a.pl a.zig build.gradle build.sbt composer.json daml.yaml
  esy.lock/index.json global.json go.mod gradle.properties gradle/wrapper/gradle-wrapper.properties
  meson.build mix.exs own.json pom.xml pyproject.toml setup.cfg stack.yaml v.mod`;

/** A project of every kind, with a tool behind each kind of version manager. */
function crowdedPlace() {
  const box = new Workshop(CONFIG)
    .files(Object.fromEntries(PROJECT.match(/\S+/g).map((name) => [name, ""])))
    .files({ "Pulumi.yaml": "name: a", "~/.config/gcloud/active_config": "a", "~/.pyenv/versions/": "" })
    .files({ "~/.aws/config": "[profile a]\nsso_session = a" })
    .prints("~/bin/go", "go version go1.22.0 linux/amd64")
    .script("~/bin/ruby", "# asdf-plugin: ruby 3.3.0");
  for (const name of ["direnv", "julia", "juliaup", "mise", "perl", "rustc", "rustup"]) box.script(`~/bin/${name}`, "");
  box.script("~/.pyenv/shims/python", "").onPath("~/.pyenv/shims").link("~/shims/zig", "~/bin/mise").onPath("~/shims");
  Object.assign(box.env, { AWS_PROFILE: "a", OS_CLOUD: "a", VIRTUAL_ENV: box.path("~/venv") });
  return box;
}

/** Each file that the segments look for, whether it is there or not. */
async function filesSought(box: Workshop) {
  const looks = spyOn(calls, "stat");
  await box.render(FORMAT);
  const own = [box.configFile, box.path("~/.cache"), ...box.env.PATH.split(":")];
  const paths = new Set(looks.mock.calls.map(([path]) => path));
  looks.mockRestore();
  return [...paths].filter(
    (path) =>
      path.startsWith(`${box.home}/`) && !own.some((each) => path.startsWith(each)) && !calls.stat(path)?.isDirectory(),
  );
}

async function withEachReplaced(make: (box: Workshop, path: string) => void, check: (path: string) => void) {
  const box = crowdedPlace();
  const paths = await filesSought(box);
  expect(paths.length).toBeGreaterThan(80);
  for (const path of paths) {
    if (existsSync(path)) renameSync(path, `${path}~`);
    mkdirSync(dirname(path), { recursive: true });
    make(box, path);
    mock.clearAllMocks();
    expect(await box.render(FORMAT), path).toEndWith(" end");
    check(path);
    rmSync(path);
    if (existsSync(`${path}~`)) renameSync(`${path}~`, path);
  }
}

afterEach(() => mock.restore());

test("a FIFO in the place of any file is never opened", async () => {
  const opens = spyOn(calls, "open");
  await withEachReplaced(
    (box, path) => expect(box.run(["/usr/bin/mkfifo", path]).code).toBe(0),
    (path) => expect(opens).not.toHaveBeenCalledWith(path),
  );
});

test("a huge file in the place of any file is not read", async () => {
  const reads = spyOn(calls, "read");
  await withEachReplaced(
    (_, path) => {
      writeFileSync(path, "");
      truncateSync(path, 16 * MIB + 1);
    },
    (path) => expect(Math.max(...reads.mock.results.map(({ value }) => value)), path).toBeLessThan(64 * KIB),
  );
});
