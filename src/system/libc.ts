import type { FFIFunction, Library } from "bun:ffi";

const LIBRARIES =
  process.platform === "darwin"
    ? ["libSystem.B.dylib"]
    : ["libc.so.6", `libc.musl-${process.arch === "arm64" ? "aarch64" : "x86_64"}.so.1`];

/** What bun:ffi wraps, without the time that it takes to load. */
function ffi(): typeof import("bun:ffi") {
  return (Bun as unknown as { FFI: typeof import("bun:ffi") }).FFI;
}

/** The address of a buffer's first byte, to which an offset may be added. */
export function addressOf(bytes: Buffer): number {
  return ffi().ptr(bytes);
}

/** Loads functions of the C library. Returns undefined when it cannot be opened, and callers must then do without. */
export function libc<const Functions extends Record<string, FFIFunction>>(
  functions: Functions,
): Library<Functions>["symbols"] | undefined {
  const { dlopen } = ffi();
  for (const name of LIBRARIES) {
    try {
      const { symbols } = dlopen(name, functions);
      if (symbols) return symbols;
    } catch {
      // The next name may be the one.
    }
  }
  return undefined;
}
