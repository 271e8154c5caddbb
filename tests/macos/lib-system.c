// The calls of macOS's libSystem that the simulated executable makes, with macOS's numbers and structures, from its
// headers. Any other number fails. What is not defined here comes from shim.c, and then from Linux's C library.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
#include <linux/stat.h>

enum { MAC_O_DIRECTORY = 0x100000, MAC_O_CLOEXEC = 0x1000000, MAC_AT_SYMLINK_NOFOLLOW = 0x20 };
enum { MAC_FIOCLEX = 0x20006601, MAC_SOL_SOCKET = 0xffff, MAC_SO_SNDTIMEO = 0x1005, MAC_SO_NOSIGPIPE = 0x1022 };
enum { UNIX_FAMILY = 1, STREAM = 1, LINUX_SOL_SOCKET = 1, LINUX_SO_SNDTIMEO = 21, LINUX_MSG_NOSIGNAL = 0x4000 };

struct mac_stat {
  int32_t dev;
  uint16_t mode, nlink;
  uint64_t ino;
  uint32_t uid, gid;
  int32_t rdev;
  struct timespec accessed, modified, changed, born;
  int64_t size, blocks;
  int32_t block_size;
  uint32_t flags, generation;
  int32_t spare;
  int64_t spares[2];
};

struct mac_address {
  uint8_t length, family;
  char path[104];
};

int mac_open(const char *path, int flags) __asm__("open");
int mac_open(const char *path, int flags) {
  if (flags != (MAC_O_DIRECTORY | MAC_O_CLOEXEC)) return -1;
  return syscall(SYS_openat, AT_FDCWD, path, O_DIRECTORY | O_CLOEXEC);
}

#ifdef __x86_64__
#define FSTATAT "\"fstatat$INODE64\""
#else
#define FSTATAT "fstatat"
#endif

int mac_fstatat(int folder, const char *name, struct mac_stat *result, int flags) __asm__(FSTATAT);
int mac_fstatat(int folder, const char *name, struct mac_stat *result, int flags) {
  struct statx found;
  if (flags != MAC_AT_SYMLINK_NOFOLLOW) return -1;
  if (syscall(SYS_statx, folder, name, AT_SYMLINK_NOFOLLOW, STATX_BASIC_STATS, &found)) return -1;
  *result = (struct mac_stat){
      .dev = found.stx_dev_major << 8 | (found.stx_dev_minor & 0xff) | (found.stx_dev_minor & ~0xff) << 12,
      .mode = found.stx_mode,
      .ino = found.stx_ino,
      .modified = {found.stx_mtime.tv_sec, found.stx_mtime.tv_nsec},
      .changed = {found.stx_ctime.tv_sec, found.stx_ctime.tv_nsec},
      .size = found.stx_size,
  };
  return 0;
}

int socket(int family, int type, int protocol) { return type == STREAM ? syscall(SYS_socket, family, type, protocol) : -1; }

int ioctl(int descriptor, unsigned long request) {
  return request == MAC_FIOCLEX ? fcntl(descriptor, F_SETFD, FD_CLOEXEC) : -1;
}

int setsockopt(int descriptor, int level, int option, const void *value, unsigned length) {
  if (level != MAC_SOL_SOCKET) return -1;
  if (option != MAC_SO_SNDTIMEO) return option == MAC_SO_NOSIGPIPE ? 0 : -1;
  return syscall(SYS_setsockopt, descriptor, LINUX_SOL_SOCKET, LINUX_SO_SNDTIMEO, value, length);
}

int connect(int descriptor, const struct mac_address *address, unsigned length) {
  struct { uint16_t family; char path[108]; } translated = {UNIX_FAMILY};
  if (address->family != UNIX_FAMILY || length > sizeof *address) return -1;
  memcpy(translated.path, address->path, length - 2);
  return syscall(SYS_connect, descriptor, &translated, length);
}

long send(int descriptor, const void *bytes, size_t length, int flags) {
  return flags ? -1 : syscall(SYS_sendto, descriptor, bytes, length, LINUX_MSG_NOSIGNAL, NULL, 0);
}
