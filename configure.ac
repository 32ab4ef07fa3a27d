AC_PREREQ([2.69])
AC_INIT([slcdcd], [0.3.0])
AC_CONFIG_SRCDIR([daemon/main.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_MACRO_DIR([.aux/m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
# Without it, a 32-bit build cannot write a trace past 2 GB, or stat a file with a 64-bit inode.
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT([disable-static])

PKG_CHECK_MODULES([FTDI], [libftdi1 >= 1.5 libusb-1.0])
PKG_CHECK_MODULES([EVENT], [libevent_core >= 2.1])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.13])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])

AC_ARG_WITH([systemd], [AS_HELP_STRING([--without-systemd], [build no service and no units])],
  [], [with_systemd=check])
AS_IF([test "$with_systemd" != no],
  [PKG_CHECK_MODULES([SYSTEMD], [libsystemd],
    [with_systemd=yes; AC_DEFINE([HAVE_LIBSYSTEMD])],
    [AS_IF([test "$with_systemd" = yes], [AC_MSG_ERROR([libsystemd is missing])],
      [AC_MSG_WARN([libsystemd is missing, so no units will be installed])])])])
AM_CONDITIONAL([SYSTEMD], [test "$with_systemd" = yes])

# slcdc-usbport needs two small Java classes. Without a JDK, it says that they are missing.
AC_ARG_WITH([java], [AS_HELP_STRING([--without-java], [build no Java classes for slcdc-usbport])],
  [], [with_java=check])
AS_IF([test "$with_java" != no],
  [AC_CHECK_PROGS([JAVAC], [javac])
   AC_CHECK_PROGS([JAR], [jar])
   AS_IF([test -n "$JAR" && $JAVAC --release 8 -version >/dev/null 2>&1], [with_java=yes],
     [test "$with_java" = yes], [AC_MSG_ERROR([a JDK of version 9 or later is missing])],
     [AC_MSG_NOTICE([no JDK was found, so slcdc-usbport will not be able to run programs])])])
AM_CONDITIONAL([JAVA], [test "$with_java" = yes])

# Only `make check` needs these, and it says so if they are missing.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [CMOCKA_LIBS=-lcmocka])
AC_ARG_VAR([PYTHON], [a Python 3 with pytest, for the tests])
AC_MSG_CHECKING([for a Python with pytest])
for candidate in /usr/bin/python3 python3; do
  AS_IF([test -z "$PYTHON" && $candidate -c 'import pytest' 2>/dev/null], [PYTHON=$candidate])
done
AC_MSG_RESULT([${PYTHON:-none}])
# A pytest that is installed later is most likely the system's.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile lib/client/libslcdc.pc])
AC_OUTPUT
