/* slow-disk.so: fsync() does not return while the file that $SLOW_DISK names exists. */
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

int preload_fsync(int fd) __asm__("fsync");

int preload_fsync(int fd)
{
    const char *brake = getenv("SLOW_DISK");
    while (brake && access(brake, F_OK) == 0)
        usleep(1000);
    return (int)syscall(SYS_fsync, fd);
}
