import { afterAll, describe, expect, test } from "bun:test";
import fc from "fast-check";
import { Sandbox } from "../../support/sandbox.ts";
import { asMachine, restoreMachineAfterEach } from "./fixture.ts";

restoreMachineAfterEach();

describe("localip", () => {
  const LOOPBACK = process.platform === "darwin" ? "lo0" : "lo";
  const env = { SSH_CONNECTION: "192.0.2.1 5 192.0.2.2 22" };
  const route = (name: string, metric: number, mask = "00000000") =>
    `${name}\t00000000\t010200C0\t0003\t0\t0\t${metric}\t${mask}\t0\t0\t0\n`;
  const withRoutes = (routes: string) =>
    asMachine(new Sandbox("localip.disabled = false").files({ "proc/net/route": `Iface\tDestination\n${routes}` }));

  test.each([
    ["the default route", route(LOOPBACK, 0), "127.0.0.1 "],
    ["the lowest metric", route("absent", 600) + route(LOOPBACK, 100), "127.0.0.1 "],
    ["a VPN's half of all addresses", route("absent", 0) + route(LOOPBACK, 50, "00000080"), "127.0.0.1 "],
    ["no default route", route(LOOPBACK, 0, "00FFFFFF"), "NetworkUnreachable "],
  ])("%s", async (_, routes, expected) => {
    expect(await withRoutes(routes).render("$localip", { env })).toBe(expected);
  });

  test("only over SSH by default", async () => {
    expect(await withRoutes(route(LOOPBACK, 0)).render("$localip")).toBe("");
  });

  test("macOS", async () => {
    const box = new Sandbox("localip = { disabled = false, ssh_only = false }");
    box.tool("route", `echo "   route to: default\n  interface: ${LOOPBACK}"`);
    expect(await asMachine(box, "darwin").render("$localip")).toBe("127.0.0.1 ");
  });
});

describe("public_ip", () => {
  const asked: string[] = [];
  const serve = (answer: (path: string) => Response | Promise<Response>) => {
    const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: ({ url }) => answer(new URL(url).pathname) });
    afterAll(() => void server.stop(true));
    return server.url.origin;
  };
  const origin = serve((path) => {
    asked.push(path);
    if (path === "/hang") return new Promise(() => {});
    if (path === "/moved") return Response.redirect("/elsewhere");
    if (path.startsWith("/down")) return new Response("203.0.113.7", { status: 503 });
    const bodies = { "/six": "2001:db8::7", "/portal": "<html>Log in", "/flood": "1".repeat(1 << 20) };
    return new Response(bodies[path] ?? "203.0.113.7\n");
  });
  const proxy = serve(() => new Response("198.51.100.9"));
  const at = (path: string, more = "disabled = false") =>
    new Sandbox(`[public_ip]\nendpoint = "${origin}${path}"\n${more}`);
  const count = (path: string) => asked.filter((each) => each === path).length;

  test("asks nobody until it is turned on", async () => {
    expect([await at("/off", "").render("$public_ip"), count("/off")]).toEqual(["", 0]);
  });

  test.each([
    ["/four", "203.0.113.7 "],
    ["/six", "2001:db8::7 "],
    ["/portal", ""],
    ["/flood", ""],
    ["/moved", ""],
    ["/down", ""],
  ])("%s is asked once", async (path, expected) => {
    const box = at(path);
    expect([await box.render("$public_ip"), await box.cd("other").render("$public_ip")]).toEqual([expected, expected]);
    expect([count(path), count("/elsewhere")]).toEqual([1, 0]);
  });

  test("cache_time = 0 asks each time", async () => {
    const box = at("/each", "disabled = false\ncache_time = 0");
    await box.render("$public_ip");
    await box.render("$public_ip");
    expect(count("/each")).toBe(2);
  });

  test("gives up at its timeout", async () => {
    expect(await at("/hang", "disabled = false\ntimeout = 50").render("$public_ip")).toBe("");
  });

  test("follows the proxy of each request", async () => {
    const box = at("/direct");
    expect(await box.render("$public_ip", { env: { http_proxy: proxy } })).toBe("198.51.100.9 ");
    expect(count("/direct")).toBe(0);
    expect(await box.render("$public_ip", { env: { http_proxy: proxy, NO_PROXY: "a, 127.0.0.1" } })).toBe(
      "203.0.113.7 ",
    );
  });

  test("a secret in the endpoint stays out of the cache", async () => {
    const box = at("/down?token=hunter2");
    await box.render("$public_ip");
    expect(box.sh("cat ~/.cache/prompt/*")).toContain("status 503");
    expect(box.sh("cat ~/.cache/prompt/*")).not.toContain("hunter2");
  });

  test("a mistyped endpoint is reported, and does not become the default", () => {
    const problems: string[] = [];
    const { type } = require("../../../segments/machine/public-ip.ts").publicIp.options.endpoint;
    expect(type.read("htp:/mine", (message: string) => problems.push(message))).toBe("");
    expect(problems).toEqual(["expected a URL that begins with https:// or http://"]);
  });
});

describe("proxy", () => {
  test.each([
    [{}, ""],
    [{ http_proxy: "" }, ""],
    [{ http_proxy: "http://gate.example:3128/" }, "proxy gate.example:3128 "],
    [{ HTTPS_PROXY: "secure.example", http_proxy: "plain.example" }, "proxy secure.example "],
    [{ ALL_PROXY: "socks5h://me:p@ss@[::1]:1080" }, "proxy [::1]:1080 "],
    [{ https_proxy: "me:hunter2@gate:8080" }, "proxy gate:8080 "],
    [{ https_proxy: "http://me:12/34@gate:8080" }, "proxy "],
    [{ https_proxy: "http://me:hunter2" }, "proxy "],
  ])("%j", async (env, expected) => {
    expect(await new Sandbox().render("$proxy", { env })).toBe(expected);
  });

  test("shows no part of any user or password", async () => {
    const box = new Sandbox();
    const secret = fc.string({ unit: fc.constantFrom(..."ab12:/@?#[]. \n") });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom("", "http://"), secret, async (scheme, credentials) => {
        const shown = await box.render("$proxy", { env: { https_proxy: `${scheme}${credentials}@gate:8080` } });
        expect(["proxy ", "proxy gate:8080 "]).toContain(shown);
      }),
      { numRuns: 300 },
    );
  });
});
