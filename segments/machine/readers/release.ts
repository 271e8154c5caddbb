import { isFile, readText } from "../../../src/system/files/files.ts";
import { parseAssignments } from "./assignments.ts";
import type { Machine } from "./machine.ts";

export interface Release {
  /** The key in `os.symbols`. */
  type: string;
  name: string;
  version?: string;
  codename?: string;
  edition?: string;
}

/** Each distribution's type, and its name where that differs, by the ID in os-release up to any `-` or `_`. */
const DISTRIBUTIONS: Readonly<Record<string, readonly [type: string, name?: string]>> = {
  almalinux: ["AlmaLinux"],
  alpaquita: ["Alpaquita", "Alpaquita Linux"],
  alpine: ["Alpine", "Alpine Linux"],
  altlinux: ["ALTLinux", "ALT Linux"],
  amzn: ["Amazon", "Amazon Linux AMI"],
  aosc: ["AOSC", "AOSC OS"],
  arch: ["Arch", "Arch Linux"],
  archarm: ["Arch", "Arch Linux"],
  artix: ["Artix", "Artix Linux"],
  bazzite: ["Bazzite"],
  bluefin: ["Bluefin"],
  cachyos: ["CachyOS", "CachyOS Linux"],
  centos: ["CentOS"],
  debian: ["Debian"],
  elementary: ["Elementary", "Elementary OS"],
  endeavouros: ["EndeavourOS"],
  fedora: ["Fedora"],
  garuda: ["Garuda", "Garuda Linux"],
  gentoo: ["Gentoo", "Gentoo Linux"],
  instantos: ["InstantOS", "instantOS"],
  kali: ["Kali", "Kali Linux"],
  linuxmint: ["Mint", "Linux Mint"],
  mabox: ["Mabox"],
  manjaro: ["Manjaro"],
  mariner: ["Mariner"],
  neon: ["KDENeon", "KDE neon"],
  nixos: ["NixOS"],
  nobara: ["Nobara", "Nobara Linux"],
  ol: ["OracleLinux", "Oracle Linux"],
  opencloudos: ["OpenCloudOS"],
  openeuler: ["openEuler", "EulerOS"],
  opensuse: ["openSUSE"],
  pika: ["PikaOS"],
  pop: ["Pop", "Pop!_OS"],
  raspbian: ["Raspbian", "Raspberry Pi OS"],
  rhel: ["RedHatEnterprise", "Red Hat Enterprise Linux"],
  rocky: ["RockyLinux", "Rocky Linux"],
  sled: ["SUSE", "SUSE Linux Enterprise Server"],
  sles: ["SUSE", "SUSE Linux Enterprise Server"],
  solus: ["Solus"],
  ubuntu: ["Ubuntu"],
  ultramarine: ["Ultramarine", "Ultramarine Linux"],
  uos: ["Uos", "UOS"],
  void: ["Void", "Void Linux"],
  zorin: ["Zorin", "Zorin OS"],
};

/** Starship writes a version of up to three numbers with all three: 24.04 is 24.4.0. */
function versionText(written: string | undefined): string | undefined {
  if (written === "rolling") return "Rolling Release";
  if (!written || !/^\d+(\.\d+){0,2}$/.test(written)) return written;
  return `${written}.0.0`.split(".", 3).map(Number).join(".");
}

export function readRelease({ root, platform }: Machine): Release {
  if (platform === "darwin") {
    const plist = readText(`${root}/System/Library/CoreServices/SystemVersion.plist`);
    const version = plist?.match(/<key>ProductVersion<\/key>\s*<string>([^<]*)/)?.[1];
    return { type: "Macos", name: "Mac OS", version: versionText(version) };
  }
  const fields = parseAssignments(readText(`${root}/etc/os-release`) ?? readText(`${root}/usr/lib/os-release`) ?? "");
  const written = fields.ID?.toLowerCase().split(/[-_]/)[0] ?? "";
  // The 64-bit Raspberry Pi OS calls itself Debian.
  const id = written === "debian" && isFile(`${root}/etc/rpi-issue`) ? "raspbian" : written;
  const [type, name = type] = (Object.hasOwn(DISTRIBUTIONS, id) && DISTRIBUTIONS[id]) || ["Linux"];
  return {
    type,
    name,
    version: versionText(fields.BUILD_ID === "rolling" ? "rolling" : fields.VERSION_ID),
    codename: fields.VERSION_CODENAME,
    edition: fields.VARIANT,
  };
}
