// A registry on the loopback address, which serves the packages that this checkout has installed.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packages } from "../../package-lock.json";
import { ROOT } from "../../scripts/build.ts";

function copiesOf(name: string) {
  return Object.keys(packages)
    .filter((path) => `/${path}`.endsWith(`/node_modules/${name}`) && existsSync(join(ROOT, path)))
    .map((path) => ({ folder: join(ROOT, path), manifest: require(join(ROOT, path, "package.json")) }));
}

export function serveInstalledPackages() {
  return Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    idleTimeout: 0,
    fetch: async ({ url }) => {
      const [name, file] = decodeURIComponent(new URL(url).pathname.slice(1)).split("/-/");
      const copies = copiesOf(name);
      if (copies.length === 0) return new Response("{}", { status: 404 });
      if (file) {
        const { folder } = copies.find(({ manifest }) => file === `${manifest.version}.tgz`);
        // npm drops the name of the top folder, whatever it is.
        return new Response(await Bun.$`tar -cf - -C ${dirname(folder)} ${basename(folder)}`.blob());
      }
      const versions = copies.map(({ manifest }) => [
        manifest.version,
        { ...manifest, dist: { tarball: `${url}/-/${manifest.version}.tgz` } },
      ]);
      return Response.json({ name, "dist-tags": { latest: versions[0][0] }, versions: Object.fromEntries(versions) });
    },
  });
}
