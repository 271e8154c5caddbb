import { readFileSync } from "node:fs";

// Bun's one x64 build is the baseline: it needs SSE4.2, and uses AVX2 only where it finds it.
export const TARGETS = [
  "linux-x64",
  "linux-arm64",
  "linux-x64-musl",
  "linux-arm64-musl",
  "darwin-x64",
  "darwin-arm64",
] as const;
export type Target = (typeof TARGETS)[number];

const isMusl = process.platform === "linux" && readFileSync("/proc/self/maps", "utf8").includes("ld-musl-");
export const HOST = `${process.platform}-${process.arch}${isMusl ? "-musl" : ""}` as Target;
