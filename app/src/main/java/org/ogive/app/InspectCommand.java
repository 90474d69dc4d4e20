package org.ogive.app;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ogive.inspect.Inspection;
import org.ogive.process.Facts;
import org.ogive.task.Numbers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Says what Ogive understands of a file. */
final class InspectCommand {
  private InspectCommand() {}

  static CommandSpec spec(Terminal terminal) {
    CommandSpec spec =
        Commands.spec(
            "inspect",
            "Says what Ogive understands of a file: variables, CRS, units, range and gaps.",
            "inspect BedMachine.nc:thickness",
            parsed -> {
              Map<String, Object> facts;
              try (Terminal.Meter progress = terminal.meter()) {
                facts =
                    Inspection.of(
                        parsed.positionalParameters().get(0).getValue(),
                        Commands.value(parsed, "--time").orElse(""),
                        progress);
              }
              if (Commands.flag(parsed, "--json")) {
                terminal.out().print(Facts.json(facts));
                terminal.out().flush();
              } else {
                print(facts, "", terminal);
              }
            });
    return spec.addPositional(
            PositionalParamSpec.builder()
                .paramLabel("FILE")
                .type(String.class)
                .required(true)
                .description("A raster, outline, mesh or table; file:variable for one part of it.")
                .build())
        .addOption(
            Commands.text("--time", "TEXT", "The time steps to average. Default: all.").build())
        .addOption(Commands.option("--json", "Print JSON.").build());
  }

  private static void print(Map<?, ?> facts, String indent, Terminal terminal) {
    facts.forEach(
        (key, value) -> {
          if (value instanceof List<?> parts && !parts.isEmpty() && parts.get(0) instanceof Map) {
            for (Object part : parts) {
              terminal.say("");
              print((Map<?, ?>) part, "  ", terminal);
            }
          } else {
            terminal.say(indent + key + ": " + text(value));
          }
        });
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.isEmpty()
          ? "none"
          : list.stream().map(InspectCommand::text).collect(Collectors.joining(", "));
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Math.abs(number) < 1e12 && Math.abs(number) >= 1000
          ? String.valueOf(Math.round(number))
          : Numbers.brief(number);
    }
    return String.valueOf(value);
  }
}
