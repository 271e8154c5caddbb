// The real gh and glab, against a server of our own. Every way out of them leads to it: their configs and the proxy.
import { describe, expect, test } from "bun:test";
import { chmodSync, readFileSync } from "node:fs";
import { Sandbox, until } from "../../support/sandbox.ts";
import { age, cacheFiles, explained, gitHubReply, gitLabReply, pushedTo, shown } from "./fixtures.ts";

const HOST = "forge.test";
const TOKEN = "secret-token";
const ODD_BRANCH = '@x/{owner}"$(x)#&=日本';
const HAS_GLAB = new Sandbox().run(["sh", "-c", "command -v glab"]).code === 0;

const PROGRAMS = {
  gh: { hosts: "github_hosts", reply: gitHubReply(), shows: "#42 approved ✓" },
  glab: { hosts: "gitlab_hosts", reply: gitLabReply(), shows: "!42 approved ✓" },
};

function serve(program: keyof typeof PROGRAMS, { branch = "fix", token = TOKEN } = {}) {
  const { hosts, reply } = PROGRAMS[program];
  const config = `format = "$pull_request"\npull_request = { disabled = false, ${hosts} = ["${HOST}"], timeout = 60000 }`;
  const box = pushedTo(`git@${HOST}:shop/cart.git`, config, branch);
  const requests = [];
  const site = { box, requests, respond: () => Response.json(reply), [Symbol.dispose]: () => void server.stop(true) };
  const fetch = async (request: Request) => {
    requests.push({ url: request.url, headers: JSON.stringify(request.headers), ...(await request.json()) });
    return site.respond();
  };
  const server =
    program === "gh"
      ? Bun.serve({ unix: box.path("~/api"), fetch })
      : Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
  const proxy = `http://127.0.0.1:${server.port ?? 1}`;
  Object.assign(box.env, { HTTP_PROXY: proxy, HTTPS_PROXY: proxy, GLAB_CONFIG_DIR: box.path("~/glab") });
  box.files({
    "~/.config/gh/config.yml": `version: "1"\nhttp_unix_socket: ${box.path("~/api")}\n`,
    "~/.config/gh/hosts.yml": token && `${HOST}:\n  oauth_token: ${token}\n  user: test\n`,
    "~/glab/config.yml": `check_update: false\ntelemetry: false\nhost: ${HOST}\nhosts:\n  ${HOST}:
    api_protocol: http\n    api_host: 127.0.0.1:${server.port}\n    token: ${token}\n`,
  });
  chmodSync(box.path("~/glab/config.yml"), 0o600);
  return site;
}

const explains = (box: Sandbox, words: string) =>
  until(
    () => explained(box).includes(words),
    () => explained(box),
  );

for (const program of ["gh", "glab"] as const) {
  const { shows } = PROGRAMS[program];
  describe.skipIf(program === "glab" && !HAS_GLAB)(program === "glab" ? "glab (needs glab)" : "gh", () => {
    test("answers once for all prompts, with the user's login and the branch's name as it is", async () => {
      using site = serve(program, { branch: ODD_BRANCH });
      // glab would obey this, if it ran in the repository.
      site.box.files({ ".git/glab-cli/config.yml": `hosts:\n  ${HOST}:\n    api_host: 127.0.0.1:1\n` });
      site.box.env.GIT_DIR = site.box.path(".git");
      await until(() => shown(site.box) === shows);
      expect(shown(site.box)).toBe(shows);
      expect(site.requests).toHaveLength(1);
      expect(site.requests[0].variables.branch).toBe(ODD_BRANCH);
      expect(site.requests[0].headers).toContain(TOKEN);
      await age(site.box, 0);
      for (const file of cacheFiles(site.box)) expect(readFileSync(file, "utf8")).not.toContain(TOKEN);
    });

    test("with no login it is quiet, and explain says so", async () => {
      using site = serve(program, { token: "" });
      site.respond = () => Response.json({ data: { currentUser: null, project: null } });
      await explains(site.box, `${program} is not logged in to ${HOST}`);
      expect(shown(site.box)).toBe("");
    });

    test("a token that is refused counts as no login", async () => {
      using site = serve(program);
      site.respond = () => Response.json({ message: "Bad credentials" }, { status: 401 });
      await explains(site.box, "is not logged in");
    });

    test("when rate-limited, it waits for as long as the host says", async () => {
      using site = serve(program);
      const reset = String(Math.round(Date.now() / 1000) + 40 * 60 + 50);
      const headers = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset };
      site.respond = () =>
        program === "gh"
          ? Response.json({ errors: [{ type: "RATE_LIMITED", message: "API rate limit exceeded" }] }, { headers })
          : new Response("Retry later", { status: 429, headers: { "retry-after": "2450" } });
      await explains(site.box, `rate-limited by ${HOST}\nit is not asked again for 40m`);
      expect(shown(site.box, "--command", "git push", "--cmd-duration", "1")).toBe("");
      expect(site.requests).toHaveLength(1);
    });

    test("offline, the last answer stays, with its age", async () => {
      const site = serve(program);
      await until(() => shown(site.box) === shows);
      site[Symbol.dispose]();
      await age(site.box, 3 * 3_600_000);
      await explains(site.box, `offline: ${program} could not reach ${HOST}`);
      expect(shown(site.box)).toBe(`${shows} (3h ago)`);
    });
  });
}
