import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseAddress, webOrigin } from "../../../src/vcs/forge/address.ts";
import { hostBehind } from "../../../src/vcs/forge/ssh-aliases.ts";
import { Sandbox } from "../../support/sandbox.ts";

function siteAndPath(url: string) {
  const address = parseAddress(url);
  return address && `${webOrigin(address)}/${address.path}`;
}

test.each([
  ["git@github.com:shop/cart.git", "https://github.com/shop/cart"],
  ["GitHub.com:/shop/cart/", "https://github.com/shop/cart"],
  ["ssh://git@git.example:2222/a/b/c.git", "https://git.example/a/b/c"],
  ["git+ssh://git@github.com/shop/cart", "https://github.com/shop/cart"],
  ["git://github.com/shop/cart", "https://github.com/shop/cart"],
  ["https://me:secret@github.com:443/shop/cart.git/?token=secret#secret", "https://github.com/shop/cart"],
  ["http://git.example:3000/shop/my%20cart", "http://git.example:3000/shop/my cart"],
  ["https://github.com@evil.example/shop/cart", "https://evil.example/shop/cart"],
  ["https://evil.example#@github.com/shop/cart", undefined],
  ["https://evil.example\\@github.com/shop/cart", undefined],
  ["https://me:sec/ret@github.com/shop/cart", undefined],
  ["https://me:12/ret@github.com/shop/cart", undefined],
  ["me:secret@github.com:shop/cart", undefined],
  ["https://gıthub.com/shop/cart", undefined],
  ["https://\u212aeep.example/shop/cart", undefined],
  ["https://github.com/shop/../../cart", undefined],
  ["https://github.com/shop/%2e%2e/cart", undefined],
  ["ssh://-oProxyCommand=x/shop/cart", undefined],
  ["ext::sh -c x", undefined],
  ["file:///srv/cart", undefined],
  ["../cart:x", undefined],
  [".", undefined],
])("%s is at %s", (url, wanted) => {
  expect(siteAndPath(url)).toBe(wanted);
});

test("a web address has the host that a browser would give it, and never its password", () => {
  const piece = fc.constantFrom(
    "github.com",
    "evil.example",
    "@",
    ":",
    "/",
    "\\",
    "#",
    "?",
    "%40",
    "8",
    "a",
    "\n",
    ".",
  );
  const pieces = fc.array(piece, { maxLength: 4 }).map((each) => each.join(""));
  let parsed = 0;
  fc.assert(
    fc.property(pieces, pieces, (before, after) => {
      const url = `https://me:${before}secret@${after}github.com/shop/cart`;
      const address = parseAddress(url);
      const browser = URL.parse(url);
      if (!address || !browser?.password.includes("secret")) return;
      parsed++;
      expect(address.host).toBe(browser.hostname);
      expect(JSON.stringify(address)).not.toContain("secret");
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(parsed).toBeGreaterThan(50);
});

test("ssh's aliases are followed through patterns and includes, and nothing is run", () => {
  const box = new Sandbox().files({
    "~/.ssh/config": `Include conf.d/*
      Match exec "touch ~/ran"
        HostName matched.example
      Host work other # a comment
        hostname = "GitHub.com"
      Host lab-* !lab-old
        HostName altssh.gitlab.com
      Host work short
        HostName %h.example`,
    "~/.ssh/conf.d/a": "Host included\n  HostName gitlab.com\nInclude config",
  });
  const hosts = ["work", "lab-new", "lab-old", "short", "included", "comment"].map((each) =>
    hostBehind(each, box.home),
  );
  expect(hosts).toEqual(["github.com", "gitlab.com", "lab-old", "short.example", "gitlab.com", "comment"]);
  expect(Bun.file(box.path("~/ran")).exists()).resolves.toBe(false);
});
