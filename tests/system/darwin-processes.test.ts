// Lets the C compiler lay out macOS's structures, in a stand-in for its C library. On a Mac, the real calls are used.
import { expect, test } from "bun:test";
import { statSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";

const STAND_IN = `
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
struct vinfo_stat { uint32_t dev; uint16_t mode, nlink; uint64_t ino; uint32_t uid, gid; int64_t times[8], size, blocks;
  int32_t blksize; uint32_t flags, gen, rdev; int64_t spare[2]; };
struct vnode_info_path { struct vinfo_stat stat; int type, pad; int32_t fsid[2]; char path[1024]; };
int proc_pidinfo(int pid, int flavor, uint64_t arg, struct vnode_info_path *both, int size) {
  struct stat found;
  if (flavor != 9 || size != 2 * sizeof *both || stat(".", &found) || !getcwd(both->path, 1024)) return 0;
  both->stat.ino = found.st_ino;
  return size;
}
struct time { int64_t seconds; int32_t micros; };
struct extern_proc { void *links[2], *vmspace, *sigacts; int flag; char stat; int pid, oppid, dupfd; void *stack, *thread;
  int debugger, sigwait; unsigned estcpu; int cpticks; uint32_t pctcpu; void *wchan, *wmesg; unsigned swtime, slptime;
  struct time timer[2], rtime; uint64_t ticks[3]; int traceflag; void *tracep; int siglist; void *textvp; int holdcnt;
  uint32_t signals[3]; unsigned char priority, usrpri; char nice, comm[17]; void *pgrp, *addr; uint16_t xstat, acflag; void *ru; };
struct eproc { void *paddr, *sess; struct { char lock[72]; void *ucred; uint32_t ids[4]; int refs; } pcred;
  struct { int32_t refs; uint32_t uid; short count; uint32_t groups[16]; } ucred;
  struct { int32_t a; void *b; int32_t c[5]; void *d[3]; } vm; int ppid, pgid; short jobc; int32_t tdev; int tpgid;
  void *tsess; char wmesg[8]; int32_t xsize; short text[3]; int32_t flag; char login[12]; int32_t spare[4]; };
struct kinfo_proc { struct extern_proc proc; struct eproc extra; };
int sysctl(int *name, unsigned length, struct kinfo_proc *info, size_t *size, void *new, size_t new_size) {
  if (length != 4 || name[0] != 1 || name[1] != 14 || name[2] != 1 || *size != sizeof *info) return -1;
  strcpy(info->proc.comm, "bun");
  info->extra.ppid = getppid();
  info->extra.tdev = -1;
  return 0;
}`;

test("macOS's calls give a process's folder, name and parent", () => {
  const box = new Sandbox().cd("é").files({ "~/stand-in.c": STAND_IN });
  if (process.platform !== "darwin") box.sh("cc -shared -fPIC -o ~/libSystem.B.dylib ~/stand-in.c");
  const script = `Object.defineProperty(process, "platform", { value: "darwin" });
    const { folderOf, entryOf } = require("${import.meta.dir}/../../src/system/processes/darwin-processes.ts");
    const folder = folderOf(process.pid);
    console.log(JSON.stringify({ ino: folder.ino, path: folder.path(), ...entryOf(process.pid) }));`;
  const { stdout, stderr } = box.run([process.execPath, "-e", script], { env: { LD_LIBRARY_PATH: box.home } });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    ino: statSync(box.directory).ino,
    path: box.directory,
    name: expect.stringContaining("bun"),
    parent: process.pid,
    terminal: process.platform === "darwin" ? expect.any(Number) : 0,
  });
});
