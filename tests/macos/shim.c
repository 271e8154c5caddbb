// Gives a Linux shell the traits of macOS that our scripts depend on. CONTRIBUTING.md lists them.
// The executable that is built for the simulation also opens this library, in place of libSystem.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { FIFO_BYTES = 8192, MAC_SIG_SETMASK = 3 };

static int fail(int reason) {
  errno = reason;
  return -1;
}

static int has_name_and_is_pipe(int descriptor) {
  struct stat file;
  struct statfs volume;
  if (fstat(descriptor, &file) || !S_ISFIFO(file.st_mode) || fstatfs(descriptor, &volume)) return 0;
  return volume.f_type != PIPEFS_MAGIC;
}

// The descriptor that a path stands for, or -1. Debian's zsh spells /dev/fd/N as /proc/self/fd/N.
static int descriptor_named(const char *path) {
  int descriptor;
  char more;
  if (sscanf(path, "/dev/fd/%d%c", &descriptor, &more) == 1) return descriptor;
  return sscanf(path, "/proc/self/fd/%d%c", &descriptor, &more) == 1 ? descriptor : -1;
}

// fish finds its own files through /proc/self/exe.
static int is_hidden(const char *path) {
  // Rust probes statx() with a null path.
  if (!path || strncmp(path, "/proc", 5) || (path[5] && path[5] != '/')) return 0;
  return descriptor_named(path) < 0 && strcmp(path, "/proc/self/exe");
}

#define HIDING_PROC(name, parameters, ...) \
  int name parameters { return is_hidden(path) ? fail(ENOENT) : REAL(name)(__VA_ARGS__); }

HIDING_PROC(access, (const char *path, int mode), path, mode)
HIDING_PROC(eaccess, (const char *path, int mode), path, mode)
HIDING_PROC(faccessat, (int folder, const char *path, int mode, int flags), folder, path, mode, flags)
HIDING_PROC(stat, (const char *path, struct stat *found), path, found)
HIDING_PROC(lstat, (const char *path, struct stat *found), path, found)
HIDING_PROC(stat64, (const char *path, struct stat64 *found), path, found)
HIDING_PROC(lstat64, (const char *path, struct stat64 *found), path, found)
HIDING_PROC(statx, (int folder, const char *path, int flags, unsigned mask, struct statx *found),
            folder, path, flags, mask, found)

// Linux opens the file anew. macOS copies the descriptor, so a pipe's other end cannot be had this way.
static int open_descriptor(int descriptor, int flags) {
  int held = fcntl(descriptor, F_GETFL);
  if (held < 0) return -1;
  if ((held & O_ACCMODE) != O_RDWR && (held & O_ACCMODE) != (flags & O_ACCMODE)) return fail(EACCES);
  return fcntl(descriptor, flags & O_CLOEXEC ? F_DUPFD_CLOEXEC : F_DUPFD, 0);
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  if (is_hidden(path)) return fail(ENOENT);
  if (descriptor_named(path) >= 0) return open_descriptor(descriptor_named(path), flags);
  int opened = openat(AT_FDCWD, path, flags, mode);
  if (opened >= 0 && has_name_and_is_pipe(opened)) fcntl(opened, F_SETPIPE_SZ, FIFO_BYTES);
  return opened;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

// What open() is called in a program that was built with _FORTIFY_SOURCE.
int __open_2(const char *path, int flags) { return open(path, flags); }
int __open64_2(const char *path, int flags) { return open(path, flags); }

static long milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

// A named pipe whose writers have gone is never ready: poll() sleeps on, for the rest of its time.
int poll(struct pollfd *wanted, nfds_t count, int timeout) {
  struct pollfd live[count + 1];
  memcpy(live, wanted, count * sizeof *wanted);
  long deadline = milliseconds() + timeout;
  int woken, ready;
  do {
    long left = deadline - milliseconds();
    woken = REAL(poll)(live, count, timeout < 0 ? -1 : left > 0 ? left : 0);
    if (woken < 0) return -1;
    ready = 0;
    for (nfds_t at = 0; at < count; at++) {
      short events = live[at].revents;
      if (events & POLLHUP && has_name_and_is_pipe(live[at].fd)) events &= ~POLLHUP;
      if (events) ready++;
      else if (live[at].revents) live[at].fd = -1;
      wanted[at].revents = events;
    }
  } while (woken && !ready);
  return ready;
}

// poll() under _FORTIFY_SOURCE.
int __poll_chk(struct pollfd *wanted, nfds_t count, int timeout, size_t size) { return poll(wanted, count, timeout); }

// The executable passes macOS's number for SIG_SETMASK, which Linux does not use.
int sigprocmask(int how, const sigset_t *mask, sigset_t *old) {
  return syscall(SYS_rt_sigprocmask, how == MAC_SIG_SETMASK ? SIG_SETMASK : how, mask, old, _NSIG / 8);
}
