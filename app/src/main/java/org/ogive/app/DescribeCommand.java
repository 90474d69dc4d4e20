package org.ogive.app;

import java.util.List;
import java.util.stream.Collectors;
import org.ogive.catalogue.Catalogue;
import org.ogive.process.Declaration;
import org.ogive.process.Facts;
import org.ogive.process.IceProcess;
import org.ogive.process.Version;
import picocli.CommandLine.Model.CommandSpec;

/** Lists the declarations: as JSON for programs, or as the manual's reference page. */
final class DescribeCommand {
  private DescribeCommand() {}

  static CommandSpec spec(Terminal terminal) {
    CommandSpec spec =
        Commands.spec(
            "describe",
            "Lists every process with its inputs and outputs.",
            "describe --json",
            parsed -> {
              List<Declaration> all =
                  Catalogue.PROCESSES.stream().map(IceProcess::declaration).toList();
              terminal
                  .out()
                  .print(
                      Commands.flag(parsed, "--json")
                          ? Facts.json(
                              Facts.of(
                                  "version",
                                  Version.CURRENT,
                                  "processes",
                                  all.stream().map(Declaration::describe).toList()))
                          : "# Processes\n\nThis page is the output of `ogive describe`.\n"
                              + all.stream()
                                  .map(DescribeCommand::markdown)
                                  .collect(Collectors.joining()));
              terminal.out().flush();
            });
    return spec.addOption(Commands.option("--json", "Print JSON in place of Markdown.").build());
  }

  private static String markdown(Declaration process) {
    StringBuilder page =
        new StringBuilder(
            "\n## "
                + process.command()
                + "\n\n`"
                + process.identifier()
                + "`. "
                + process.description()
                + "\n\n    ogive "
                + process.command()
                + " "
                + process.example()
                + "\n\n| Input | Type | Meaning |\n|---|---|---|\n");
    process
        .inputs()
        .forEach(
            input ->
                page.append(
                    "| `"
                        + input.name()
                        + "` | "
                        + input.type().label()
                        + (input.required() ? ", required" : "")
                        + " | "
                        + input.help()
                        + " |\n"));
    page.append("\n| Output | File | Meaning |\n|---|---|---|\n");
    process
        .outputs()
        .forEach(
            output ->
                page.append(
                    "| `"
                        + output.name()
                        + "` | `"
                        + output.fileName(output.usualFormat())
                        + "` | "
                        + output.help()
                        + " |\n"));
    return page.toString();
  }
}
