const CHECKS = [["biome", "check", "--error-on-warnings", ...process.argv.slice(2)], ["tsc"]];

const results = CHECKS.map(([tool, ...args]) =>
  Bun.spawnSync([`node_modules/.bin/${tool}`, ...args], { stdio: ["ignore", "inherit", "inherit"] }),
);
process.exit(results.every((result) => result.success) ? 0 : 1);
