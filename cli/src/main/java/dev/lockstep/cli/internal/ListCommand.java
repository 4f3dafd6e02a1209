package dev.lockstep.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "List the primitives.")
final class ListCommand implements Callable<Integer> {
  private final Catalogue catalogue;
  private final Console console;

  @Mixin SharedOptions options = new SharedOptions();

  ListCommand(Catalogue catalogue, Console console) {
    this.catalogue = catalogue;
    this.console = console;
  }

  @Override
  public Integer call() {
    ObjectNode json = Json.document();
    ArrayNode primitives = json.putArray("primitives");
    catalogue
        .all()
        .forEach(
            each -> primitives.addObject().put("name", each.name()).put("summary", each.summary()));
    if (options.report != null) {
      new ReportFolder(options.report).write(ReportFolder.RESULT, json);
    }
    if (options.format == SharedOptions.Format.JSON) {
      console.out().println(Json.text(json));
    } else {
      catalogue
          .all()
          .forEach(each -> console.out().printf("%-10s %s%n", each.name(), each.summary()));
    }
    return ExitCode.HOLDS;
  }
}
