// macOS kills a program whose code signature does not match it, as Bun can leave it. Only a Mac can sign.
import { readFileSync } from "node:fs";

const MACH_HEADER_SIZE = 32;
const LC_CODE_SIGNATURE = 0x1d;
const SUPERBLOB_MAGIC = 0xfade0cc0;
const SHA256 = 2;
/** Offsets in `CS_CodeDirectory`, of xnu's cs_blobs.h. */
const DIRECTORY = { hashes: 16, codeLimit: 32, hashType: 37, pageShift: 39 };

function signatureOffset(file: Buffer): number | undefined {
  for (let left = file.readUInt32LE(16), at = MACH_HEADER_SIZE; left > 0; left--, at += file.readUInt32LE(at + 4)) {
    if (file.readUInt32LE(at) === LC_CODE_SIGNATURE) return file.readUInt32LE(at + 8);
  }
  return undefined;
}

/** Whether a Mach-O file has a signature that covers all before it, with the right hash for each page. */
export function hasMatchingSignature(file: Buffer): boolean {
  const start = signatureOffset(file);
  if (start === undefined || start + 20 > file.length || file.readUInt32BE(start) !== SUPERBLOB_MAGIC) return false;
  // The code directory is the first entry.
  const directory = file.subarray(start + file.readUInt32BE(start + 16));
  if (directory[DIRECTORY.hashType] !== SHA256 || directory.readUInt32BE(DIRECTORY.codeLimit) !== start) return false;
  const pageSize = 2 ** directory.readUInt8(DIRECTORY.pageShift);
  const hashes = directory.subarray(directory.readUInt32BE(DIRECTORY.hashes));
  for (let page = 0; page * pageSize < start; page++) {
    const bytes = file.subarray(page * pageSize, Math.min(start, (page + 1) * pageSize));
    if (!Bun.CryptoHasher.hash("sha256", bytes).equals(hashes.subarray(page * 32, (page + 1) * 32))) return false;
  }
  return true;
}

function codesign(executable: string, ...args: string[]): void {
  const { success, stderr } = Bun.spawnSync(["/usr/bin/codesign", ...args, executable]);
  if (!success) throw new Error(`codesign ${args.join(" ")} failed: ${stderr}`);
}

/** Leaves an executable for macOS with a valid signature, or throws. */
export function ensureSigned(executable: string): void {
  if (process.platform === "darwin") {
    // It may have none to remove.
    Bun.spawnSync(["/usr/bin/codesign", "--remove-signature", executable]);
    codesign(executable, "--force", "--sign", "-");
    codesign(executable, "--verify");
  } else if (!hasMatchingSignature(readFileSync(executable))) {
    throw new Error("Bun left its code signature invalid, so it has to be built on a Mac");
  }
}
