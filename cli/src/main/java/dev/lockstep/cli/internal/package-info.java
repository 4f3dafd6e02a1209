/** The command line. Its commands, flags, exit codes and JSON are API; its classes are not. */
@NullMarked
package dev.lockstep.cli.internal;

import org.jspecify.annotations.NullMarked;
