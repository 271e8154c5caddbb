import { TOOLCHAINS } from "./table.ts";

export const TOOLCHAIN_NAMES: readonly string[] = Object.keys(TOOLCHAINS);
