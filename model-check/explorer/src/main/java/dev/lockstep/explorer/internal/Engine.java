package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.internal.state.Space;

/** What runs a program's bytecode. The search and the properties are the same for all engines. */
public interface Engine {
  Engine EMBEDDED =
      new Engine() {
        @Override
        public String name() {
          return "embedded";
        }

        @Override
        public boolean checksLiveness() {
          return true;
        }

        @Override
        public Space open(Program program) {
          return program.open();
        }
      };

  /** Its name on the command line and in results. */
  String name();

  boolean checksLiveness();

  /** Runs the program's set-up. An engine may have only one space open at a time. */
  Space open(Program program);
}
