package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.Project;
import dev.lockstep.runner.internal.Listing;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "List the primitives.")
final class ListCommand implements Callable<Integer> {
  private final Surroundings around;

  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  ListCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    try (Project open = around.open(project)) {
      return Listing.run(open, around.output(options));
    }
  }
}
